// Reads PBM, PGM and PPM, plain or raw, and PFM.
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <string>
#include <vector>

#include "files/core/bytes.h"
#include "files/read/readers.h"
#include "files/read/scanner.h"
#include "files/read/signatures.h"
#include "kernel/number.h"

namespace phasor::files::netpbm {
namespace {

struct Header {
  Size size;
  Layout layout;
  bool is_plain = false;    ///< Samples are decimal numbers.
  bool is_bilevel = false;  ///< 1 is black. Raw rows have eight pixels to a byte.
  bool big_end_first = true;
  std::uint64_t start = 0;

  std::size_t stored_row_bytes() const {
    return is_bilevel ? ceil_div(size.x, 8) : size.x * layout.pixel_bytes();
  }
};

/// Comments too.
void skip_space(Scanner& text) {
  for (bool in_comment = false; in_comment || text.peek() == '#' || g_ascii_isspace(text.peek());) {
    const char c = text.take();
    in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
  }
}

/// NaN for a word that is no number.
double take_number(Scanner& text) {
  constexpr std::size_t kLongest = 40;
  skip_space(text);
  std::string word(1, text.take());
  while (text.peek() != Scanner::kEnd && text.peek() != '#' && !g_ascii_isspace(text.peek())) {
    if ((word += text.take()).size() > kLongest) return NAN;
  }
  std::ranges::replace(word, ',', '.');  // A writer's locale may have had its say.
  return kernel::parse_number(word).value_or(NAN);
}

std::int64_t take_count(Scanner& text, double most) {
  const double count = take_number(text);
  if (!(count >= 1 && count <= most) || count != std::floor(count)) throw_damaged_header();
  return static_cast<std::int64_t>(count);
}

Header read_header(const Contents& file) {
  const char kind = file.bytes()[1];
  const auto is_one_of = [kind](std::string_view kinds) { return kinds.find(kind) != kinds.npos; };
  Scanner text(file, 2);
  const std::int64_t width = take_count(text, 1e12);
  Header header = {checked_size(width, take_count(text, 1e12)),
                   {is_one_of("36F") ? ColorModel::kRgb : ColorModel::kGrey},
                   is_one_of("123"),
                   is_one_of("14")};
  if (is_one_of("Ff")) {
    const double scale = take_number(text);
    if (!(std::abs(scale) > 0)) throw_damaged_header();
    header.layout.sample = Sample::kFloat;
    header.big_end_first = scale > 0;
  } else {
    header.layout.top = header.is_bilevel ? 1 : take_count(text, G_MAXUINT16);
    header.layout.sample = header.layout.top > 255 ? Sample::kU16 : Sample::kU8;
  }
  // One character ends the header, or a comment does.
  for (int c = text.take(), first = c; first == '#' && c != '\n' && c != '\r';) c = text.take();
  header.start = text.place();
  return header;
}

class PlainRows {
 public:
  PlainRows(const Contents& file, const Header& header)
      : text_(file, header.start), header_(header) {}

  void read(int count, std::byte* to) {
    const std::int64_t samples = std::int64_t{count} * header_.size.x * header_.layout.channels();
    for (std::int64_t i = 0; i < samples; ++i) {
      skip_space(text_);
      const std::uint16_t sample = take_sample();
      if (header_.layout.sample == Sample::kU16) {
        std::memcpy(to + 2 * i, &sample, sizeof sample);
      } else {
        to[i] = static_cast<std::byte>(header_.is_bilevel ? 1 - sample : sample);
      }
    }
  }

 private:
  /// Bilevel samples need no space between them.
  std::uint16_t take_sample() {
    std::uint32_t sample = 0;
    do {
      const int digit = g_ascii_digit_value(text_.take());
      sample = 10 * sample + digit;
      if (digit < 0 || sample > header_.layout.top) throw_damaged();
    } while (!header_.is_bilevel && g_ascii_isdigit(text_.peek()));
    return sample;
  }

  Scanner text_;
  Header header_;
};

class RawRows {
 public:
  RawRows(Contents file, const Header& header) : file_(std::move(file)), header_(header) {}

  void read(int count, std::byte* to) {
    const Layout& layout = header_.layout;
    const std::size_t row_bytes = header_.size.x * layout.pixel_bytes();
    const std::size_t stored = header_.stored_row_bytes();
    const std::size_t size = size_of(layout.sample);
    for (; count > 0; --count, ++next_, to += row_bytes) {
      // A PFM's rows run from the bottom up.
      const std::uint64_t row = is_floating(layout.sample) ? header_.size.y - 1 - next_ : next_;
      if (file_.read(header_.start + row * stored, to, stored) < stored) throw_truncated();
      if (header_.is_bilevel) {
        for (int x = header_.size.x - 1; x >= 0; --x) {
          to[x] = ~to[x / 8] >> (7 - x % 8) & std::byte{1};
        }
      } else if (size > 1 && header_.big_end_first != (G_BYTE_ORDER == G_BIG_ENDIAN)) {
        for (std::size_t at = 0; at < row_bytes; at += size) std::reverse(to + at, to + at + size);
      }
    }
  }

 private:
  Contents file_;
  Header header_;
  int next_ = 0;
};

}  // namespace
}  // namespace phasor::files::netpbm

namespace phasor::files {

StoredPicture read_netpbm(const Contents& contents) {
  const netpbm::Header header = netpbm::read_header(contents);
  if (header.is_plain) {
    return {streamed<netpbm::PlainRows>(header.size, header.layout, contents, header)};
  }
  StoredPicture picture = {streamed<netpbm::RawRows>(header.size, header.layout, contents, header)};
  const std::uint64_t length = header.stored_row_bytes() * header.size.y;
  slice(contents.bytes(), header.start, length);
  if (is_netpbm(contents.bytes().substr(header.start + length))) {
    picture.left_out.emplace_back(_("only the first of its pictures is read"));
  }
  return picture;
}

}  // namespace phasor::files
