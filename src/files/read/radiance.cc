// Reads Radiance HDR, in which a pixel is three bytes of colour and one of their shared exponent.
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "files/core/bytes.h"
#include "files/read/readers.h"
#include "files/read/scanner.h"
#include "kernel/number.h"

namespace phasor::files::radiance {
namespace {

using Rgbe = std::array<std::uint8_t, 4>;

std::string take_line(Scanner& text) {
  constexpr std::size_t kLongest = 1 << 16;
  std::string line;
  for (char c = 0; (c = text.take()) != '\n';) {
    if (c != '\r') line += c;
    if (line.size() > kLongest) throw_damaged_header();
  }
  return line;
}

std::vector<std::string> words_of(std::string_view line) {
  std::vector<std::string> words;
  for (std::size_t at = 0; (at = line.find_first_not_of(" \t", at)) != line.npos;) {
    at += words.emplace_back(line.substr(at, line.find_first_of(" \t", at) - at)).size();
  }
  return words;
}

/// Whatever is no number is NaN.
Primaries primaries_in(std::string_view line) {
  std::vector<std::string> words = words_of(line);
  Primaries primaries;
  words.resize(primaries.xy.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    std::ranges::replace(words[i], ',', '.');  // A writer's locale may have had its say.
    primaries.xy[i] = kernel::parse_number(words[i]).value_or(NAN);
  }
  return primaries;
}

/// Reads the line after the header, such as "-Y 480 +X 640".
std::pair<Size, Orientation> extent_in(std::string_view line) {
  constexpr std::array<std::string_view, 8> kByOrientation = {"-Y+X", "-Y-X", "+Y-X", "+Y+X",
                                                              "+X-Y", "-X-Y", "-X+Y", "+X+Y"};
  const std::vector<std::string> words = words_of(line);
  if (words.size() != 4) throw_damaged_header();
  const auto count = [](const std::string& word) {
    const double number = kernel::parse_number(word).value_or(0);
    return static_cast<std::int64_t>(number > 0 ? std::min(number, 1e12) : 0);
  };
  const auto* axes = std::ranges::find(kByOrientation, words[0] + words[2]);
  if (axes == kByOrientation.end()) throw_damaged_header();
  return {checked_size(count(words[3]), count(words[1])),
          Orientation::numbered(static_cast<int>(axes - kByOrientation.begin()) + 1)};
}

class Rows {
 public:
  Rows(const Contents& file, std::uint64_t start, int width) : bytes_(file, start), row_(width) {
    // Each byte stands for the middle of its step, and an exponent of 0 for black.
    for (int exponent = 1; exponent < 256; ++exponent) {
      steps_[exponent] = std::ldexp(1.0F, exponent - 136);
    }
  }

  void read(int count, std::byte* rows) {
    auto* to = reinterpret_cast<float*>(rows);
    for (; count > 0; --count) {
      read_row();
      for (const Rgbe& pixel : row_) {
        for (int c = 0; c < 3; ++c) *to++ = (pixel[c] + 0.5F) * steps_[pixel[3]];
      }
    }
  }

 private:
  Rgbe take_pixel() { return {bytes_.take(), bytes_.take(), bytes_.take(), bytes_.take()}; }

  void read_row() {
    const Rgbe first = take_pixel();
    const bool may_have_runs = row_.size() >= 8 && row_.size() < 0x8000;
    if (!may_have_runs || first[0] != 2 || first[1] != 2 || first[2] >= 0x80) {
      return read_pixels(first);
    }
    if (first[2] * 256U + first[3] != row_.size()) throw_damaged();
    for (int channel = 0; channel < 4; ++channel) read_runs(channel);
  }

  /// Each stretch is a count, and then that many bytes, or one byte that repeats.
  void read_runs(int channel) {
    for (std::size_t x = 0; x < row_.size();) {
      const int code = bytes_.take();
      const bool repeats = code > 128;
      const std::size_t end = x + (repeats ? code - 128 : code);
      if (code == 0 || end > row_.size()) throw_damaged();
      const std::uint8_t value = repeats ? bytes_.take() : 0;
      for (; x < end; ++x) row_[x][channel] = repeats ? value : bytes_.take();
    }
  }

  /// The older way: whole pixels, among which (1, 1, 1, n) is a digit of how often the last
  /// repeats.
  void read_pixels(Rgbe pixel) {
    std::size_t x = 0;
    for (int shift = 0;; pixel = take_pixel()) {
      if (x > 0 && pixel[0] == 1 && pixel[1] == 1 && pixel[2] == 1) {
        const std::uint64_t count = std::uint64_t{pixel[3]} << shift;
        if (count > row_.size() - x || (shift += 8) > 32) throw_damaged();
        std::fill_n(row_.begin() + x, count, row_[x - 1]);
        x += count;
      } else {
        row_[x++] = pixel;
        shift = 0;
      }
      if (x == row_.size()) return;
    }
  }

  Scanner bytes_;
  std::vector<Rgbe> row_;
  std::array<float, 256> steps_ = {};
};

}  // namespace
}  // namespace phasor::files::radiance

namespace phasor::files {

StoredPicture read_radiance(const Contents& contents) {
  Scanner text(contents);
  // Files that state no primaries have sRGB's today, and not those that Radiance began with.
  ColorLabel color;
  for (std::string line; !(line = radiance::take_line(text)).empty();) {
    std::string_view value = line;
    if (consume(value, "PRIMARIES=")) color.primaries = radiance::primaries_in(value);
    if (consume(value, "FORMAT=") && value.find("xyze") != value.npos) {
      throw Error(_("Radiance HDR with XYZ colours is not supported"));
    }
  }
  const auto [size, orientation] = radiance::extent_in(radiance::take_line(text));
  return {streamed<radiance::Rows>(size, {ColorModel::kRgb, Sample::kFloat}, contents, text.place(),
                                   size.x),
          orientation, color};
}

}  // namespace phasor::files
