#include "files/read/png_chunks.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <new>

#include "files/codecs/libpng.h"
#include "files/tags/iptc.h"

namespace phasor::files::png {
namespace {

/// Nothing if the stream is damaged, or gives more than any metadata has.
std::optional<std::string> inflated(std::string_view packed) {
  constexpr std::size_t kMost = 64 << 20;
  z_stream stream = {};
  if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, FreeWith<inflateEnd>> owner(&stream);
  stream.next_in = const_cast<Bytef*>(as_unsigned(packed));
  stream.avail_in = packed.size();
  std::string text;
  int status = Z_OK;
  while (status == Z_OK && text.size() < kMost) {
    text.resize(2 * text.size() + 4096);
    stream.next_out = reinterpret_cast<Bytef*>(text.data()) + stream.total_out;
    stream.avail_out = text.size() - stream.total_out;
    status = inflate(&stream, Z_NO_FLUSH);
  }
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  if (status != Z_STREAM_END) return std::nullopt;
  return text.substr(0, stream.total_out);
}

/// Drops all up to the first `end`, and that too.
std::string_view after(std::string_view text, char end) {
  const std::size_t at = text.find(end);
  return at == text.npos ? std::string_view() : text.substr(at + 1);
}

/// What follows the keyword in a chunk of text, or the name in iCCP.
std::optional<std::string> value_of(std::string_view type, std::string_view data) {
  data = after(data, '\0');
  if (type == "tEXt") return std::string(data);
  if (data.size() < 2) return std::nullopt;
  if (type != "iTXt") return inflated(data.substr(1));
  // Whether and how it is compressed, a language, and the keyword in that language.
  const std::string_view text = after(after(data.substr(2), '\0'), '\0');
  return data[0] != 0 ? inflated(text) : std::string(text);
}

/// ImageMagick's way to keep any block as text: a name, a length, and lines of hexadecimal digits.
std::string from_raw_profile(std::string_view text) {
  for (int line = 0; line < 3; ++line) text = after(text, '\n');
  std::string bytes;
  int high = -1;
  for (const char c : text) {
    const int digit = g_ascii_xdigit_value(c);
    if (digit < 0) continue;
    if (high >= 0) bytes += static_cast<char>(high << 4 | digit);
    high = high >= 0 ? -1 : digit;
  }
  return bytes;
}

double fraction(std::string_view data, std::size_t index) {
  return big_endian(data, 4 * index, 4) / 1e5;
}

class Chunks {
 public:
  explicit Chunks(StoredPicture& picture) : picture_(picture) {}

  /// Returns false if the chunk is damaged. One of the wrong length is passed over, as viewers do.
  bool take(std::string_view type, std::string_view data, std::string_view whole) {
    ColorLabel& color = picture_.color;
    if (type == "tEXt" || type == "zTXt" || type == "iTXt") return take_text(type, data, whole);
    if (type == "iCCP") {
      color.profile = value_of(type, data).value_or("");
      return !color.profile.empty();
    }
    if (type == "eXIf") {
      exif_ = data;
    } else if (type == "acTL" && data.size() == 8 && big_endian(data, 0, 4) > 1) {
      throw_animated();
    } else if (type == "cICP" && data.size() == 4) {
      if (data[3] == 0) throw Error(_("PNG with video's narrow range is not supported"));
      color.cicp = {static_cast<int>(big_endian(data, 0, 1)),
                    static_cast<int>(big_endian(data, 1, 1))};
    } else if (type == "sRGB") {
      says_srgb_ = true;
    } else if (type == "gAMA" && data.size() == 4 && fraction(data, 0) > 0) {
      color.gamma = 1 / fraction(data, 0);
    } else if (type == "cHRM" && data.size() == 32) {
      Primaries& primaries = color.primaries.emplace();  // The chunk has white first.
      for (std::size_t i = 0; i < 8; ++i) primaries.xy[(i + 6) % 8] = fraction(data, i);
    } else if (type == "pHYs" && data.size() == 9 && data[8] == 1) {
      constexpr double kMetresPerInch = 0.0254;
      picture_.metadata.resolution = {kMetresPerInch * big_endian(data, 0, 4),
                                      kMetresPerInch * big_endian(data, 4, 4)};
    }
    return true;
  }

  void finish() {
    picture_.take_exif(Contents::of(exif_));
    // Many programs write sRGB as a gamma of 2.2, and viewers take it so.
    ColorLabel& color = picture_.color;
    const Primaries primaries = color.primaries.value_or(Primaries());
    if (says_srgb_ || (color.gamma && std::abs(1 / *color.gamma - 1 / 2.2) < 0.01 &&
                       (primaries.are_srgb() || !primaries.span_colors()))) {
      color.primaries = Primaries();
      color.gamma.reset();
    }
  }

 private:
  bool take_text(std::string_view type, std::string_view data, std::string_view whole) {
    Metadata& metadata = picture_.metadata;
    std::string_view keyword = data.substr(0, data.find('\0'));
    const bool is_raw = consume(keyword, "Raw profile type ");
    // ImageMagick's copies of Exif tags would go stale.
    if (keyword.starts_with("exif:")) return true;
    if (!is_raw && keyword != "XML:com.adobe.xmp") {
      metadata.png_text += whole;
      if (keyword != "Description") return true;
    }
    const std::optional<std::string> text = value_of(type, data);
    if (!text) return false;
    std::string value = is_raw ? from_raw_profile(*text) : *text;
    if (keyword == "Description") {
      metadata.comment = value;
    } else if (!is_raw || keyword == "xmp") {
      metadata.xmp.push_back(Contents::of(std::move(value)));
    } else if (keyword == "iptc" || keyword == "8bim") {
      if (metadata.iptc.empty()) {
        metadata.iptc = value.starts_with("8BIM") ? iptc_in_resources(value) : iptc_records(value);
      }
    } else if ((keyword == "exif" || keyword == "APP1") && exif_.empty()) {
      exif_ = value;
    }
    return true;
  }

  StoredPicture& picture_;
  std::string exif_;
  bool says_srgb_ = false;
};

}  // namespace

void read_chunks(const Contents& file, StoredPicture& picture) {
  constexpr std::uint64_t kSignatureSize = 8;
  constexpr std::uint64_t kFrame = 12;  // A length and a type before the data, a checksum after.
  Chunks chunks(picture);
  for (std::uint64_t at = kSignatureSize;;) {
    std::array<char, 8> start = {};
    if (file.read(at, start.data(), start.size()) < start.size()) throw_truncated();
    const std::string_view type(start.data() + 4, 4);
    if (!std::ranges::all_of(type, [](char c) { return g_ascii_isalpha(c); })) throw_damaged();
    const std::string_view whole =
        slice(file.bytes(), at, big_endian({start.data(), 4}, 0, 4) + kFrame);
    at += whole.size();
    if (type == "IEND") return chunks.finish();
    if (g_ascii_isupper(type[0])) continue;  // What the pixels need is libpng's to check.
    const std::string_view checked = whole.substr(4, whole.size() - 8);
    if (checksum(checked) != big_endian(whole, whole.size() - 4, 4) ||
        !chunks.take(type, checked.substr(4), whole)) {
      picture.warnings.push_back(
          message(_("its %s chunk is damaged, and is left out"), std::string(type).c_str()));
    }
  }
}

}  // namespace phasor::files::png
