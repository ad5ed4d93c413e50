#include "cli/picture/container.h"

#include <glib/gi18n-lib.h>
#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <new>
#include <vector>

namespace phasor::cli {
namespace {

using std::string_view;

constexpr std::size_t kPngSignatureSize = 8;

string_view slice(string_view bytes, std::size_t start, std::size_t size) {
  if (start > bytes.size() || size > bytes.size() - start) throw Error(_("the file is truncated"));
  return bytes.substr(start, size);
}

std::size_t big_endian(string_view bytes, std::size_t start, std::size_t size) {
  std::size_t number = 0;
  for (const char byte : slice(bytes, start, size)) {
    number = number << 8 | static_cast<std::uint8_t>(byte);
  }
  return number;
}

/// Four bytes each of length and type, then the data, then a checksum.
struct PngChunk {
  string_view whole;

  string_view type() const { return whole.substr(4, 4); }
  string_view data() const { return whole.substr(8, whole.size() - 12); }
};

std::vector<PngChunk> png_chunks(string_view bytes) {
  std::vector<PngChunk> chunks;
  for (std::size_t at = kPngSignatureSize; chunks.empty() || chunks.back().type() != "IEND";
       at += chunks.back().whole.size()) {
    chunks.push_back({slice(bytes, at, big_endian(bytes, at, 4) + 12)});
  }
  return chunks;
}

std::string big_endian_bytes(std::uint32_t number) {
  const std::uint32_t swapped = GUINT32_TO_BE(number);
  return {reinterpret_cast<const char*>(&swapped), sizeof swapped};
}

std::string profile_chunk(string_view profile) {
  uLongf size = compressBound(profile.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size,
               reinterpret_cast<const Bytef*>(profile.data()), profile.size()) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::string chunk = "iCCPICC profile" + std::string(2, '\0') + packed.substr(0, size);
  const uLong checksum = crc32(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size());
  return big_endian_bytes(chunk.size() - 4) + chunk + big_endian_bytes(checksum);
}

/// The data of each segment up to the end-of-image marker. Segments must be stepped over, since a
/// thumbnail in one has such a marker too. In coded pixels, 0xff is followed by 0 or a restart.
std::vector<string_view> jpeg_segments(string_view bytes) {
  constexpr std::size_t kFirstRestart = 0xd0;
  constexpr std::size_t kEndOfImage = 0xd9;
  std::vector<string_view> segments;
  for (std::size_t at = 0;;) {
    at = std::min(bytes.find('\xff', at), bytes.size()) + 1;
    const std::size_t marker = big_endian(bytes, at, 1);
    if (marker == kEndOfImage) return segments;
    if (marker <= 1 || marker == 0xff || (marker >= kFirstRestart && marker < kEndOfImage))
      continue;
    const std::size_t size = std::max<std::size_t>(big_endian(bytes, at + 1, 2), 2);
    segments.push_back(slice(bytes, at + 3, size - 2));
    at += 1 + size;
  }
}

Resolution scaled(string_view data, std::size_t start, std::size_t size, double units_per_inch) {
  return {units_per_inch * big_endian(data, start, size),
          units_per_inch * big_endian(data, start + size, size)};
}

}  // namespace

void require_whole(const FileFormat& format, string_view bytes) {
  if (&format == &kJpeg) jpeg_segments(bytes);
  if (&format == &kPng) png_chunks(bytes);
  if (&format == &kWebp) slice(bytes, 8, GUINT32_SWAP_LE_BE(big_endian(bytes, 4, 4)));
}

bool exr_has_chroma(string_view bytes) {
  using namespace std::string_view_literals;
  constexpr string_view kAttribute = "channels\0chlist\0"sv;
  const std::size_t start = bytes.find(kAttribute);
  if (start == string_view::npos) return false;
  // After the list's size, each channel has a name, a zero and 16 bytes. An empty name ends it.
  for (std::size_t at = start + kAttribute.size() + 4; at < bytes.size() && bytes[at] != '\0';) {
    const string_view name = bytes.substr(at, bytes.find('\0', at) - at);
    if (name == "RY" || name == "BY") return true;
    at += name.size() + 17;
  }
  return false;
}

std::optional<Resolution> stated_resolution(const FileFormat& format, string_view bytes) {
  if (&format == &kJpeg) {
    for (const string_view data : jpeg_segments(bytes)) {
      if (!data.starts_with("JFIF") || data.size() < 12 || data[7] == 0) continue;
      return scaled(data, 8, 2, data[7] == 1 ? 1 : 2.54);
    }
  } else if (&format == &kPng) {
    for (const PngChunk& chunk : png_chunks(bytes)) {
      if (chunk.type() != "pHYs" || chunk.data().size() != 9 || chunk.data()[8] != 1) continue;
      return scaled(chunk.data(), 0, 4, 0.0254);
    }
  }
  return std::nullopt;
}

std::string png_text(string_view bytes) {
  std::string text;
  for (const PngChunk& chunk : png_chunks(bytes)) {
    const bool is_text = chunk.type() == "tEXt" || chunk.type() == "zTXt" || chunk.type() == "iTXt";
    // These hold Exif, IPTC or XMP, and ImageMagick's copies of Exif tags would go stale.
    const string_view key = chunk.data();
    if (is_text && !key.starts_with("Raw profile type") && !key.starts_with("XML:") &&
        !key.starts_with("exif:")) {
      text += chunk.whole;
    }
  }
  return text;
}

std::string amend_png(string_view bytes, string_view text, string_view profile) {
  std::string amended(bytes.substr(0, kPngSignatureSize));
  for (const PngChunk& chunk : png_chunks(bytes)) {
    const string_view type = chunk.type();
    if (!profile.empty() && (type == "sRGB" || type == "gAMA" || type == "cHRM")) continue;
    if (type == "bKGD") continue;  // GEGL's choice, not the picture's.
    amended += chunk.whole;
    if (type != "IHDR") continue;
    if (!profile.empty()) amended += profile_chunk(profile);
    amended += text;
  }
  return amended;
}

void name_webp_profile(std::string& bytes) {
  constexpr std::size_t kSecondChunk = 30;
  if (slice(bytes, kSecondChunk, 4) == "VP8X") bytes.replace(kSecondChunk, 4, "ICCP");
}

}  // namespace phasor::cli
