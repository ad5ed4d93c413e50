#include "files/formats/headers.h"

#include <algorithm>
#include <array>
#include <sstream>

#include "files/formats/formats.h"

namespace phasor::files {
namespace {

double fraction(std::string_view data, std::size_t index) {
  return big_endian(data, 4 * index, 4) / 1e5;
}

/// ImageMagick's copies of Exif tags would go stale too.
bool holds_tags(std::string_view text) {
  return text.starts_with("Raw profile type") || text.starts_with("XML:") ||
         text.starts_with("exif:");
}

/// A chunk of the wrong length is passed over, as viewers do.
void note(std::string_view type, std::string_view data, PngChunks& found) {
  if (type == "IHDR") {
    found.size = checked_size(big_endian(data, 0, 4), big_endian(data, 4, 4));
  } else if (type == "acTL" && data.size() == 8 && big_endian(data, 0, 4) > 1) {
    throw_animated();
  } else if (type == "cICP" && data.size() == 4) {
    found.cicp = {static_cast<int>(big_endian(data, 0, 1)),
                  static_cast<int>(big_endian(data, 1, 1))};
    found.full_range = data[3] != 0;
  } else if (type == "sRGB") {
    found.says_srgb = true;
  } else if (type == "gAMA" && data.size() == 4 && fraction(data, 0) > 0) {
    found.gamma = fraction(data, 0);
  } else if (type == "cHRM" && data.size() == 32) {
    Primaries& primaries = found.primaries.emplace();
    for (std::size_t i = 0; i < 8; ++i)
      primaries.xy[(i + 6) % 8] = fraction(data, i);  // White first.
  } else if (type == "pHYs" && data.size() == 9 && data[8] == 1) {
    constexpr double kMetresPerInch = 0.0254;
    found.resolution = {kMetresPerInch * big_endian(data, 0, 4),
                        kMetresPerInch * big_endian(data, 4, 4)};
  }
}

}  // namespace

PngChunks read_png_chunks(std::string_view file) {
  constexpr std::size_t kSignatureSize = 8;
  constexpr std::size_t kFrame = 12;  // The length and the type before the data, a checksum after.
  PngChunks found;
  for (std::size_t at = kSignatureSize;;) {
    const std::string_view chunk = slice(file, at, big_endian(file, at, 4) + kFrame);
    const std::string_view type = chunk.substr(4, 4);
    const std::string_view data = chunk.substr(8, chunk.size() - kFrame);
    if (type == "IEND") return found;
    if ((type == "tEXt" || type == "zTXt" || type == "iTXt") && !holds_tags(data)) {
      found.text += chunk;
    }
    note(type, data, found);
    at += chunk.size();
  }
}

std::optional<Resolution> jfif_resolution(std::string_view bytes) {
  constexpr std::size_t kUnit = 13;
  if (bytes.size() < kUnit + 5 || bytes.substr(6, 4) != "JFIF" || bytes[kUnit] == 0) return {};
  const double units_per_inch = bytes[kUnit] == 1 ? 1 : 2.54;
  return Resolution{units_per_inch * big_endian(bytes, kUnit + 1, 2),
                    units_per_inch * big_endian(bytes, kUnit + 3, 2)};
}

int radiance_orientation(std::string_view file) {
  constexpr std::array kByOrientation = {"-Y+X", "-Y-X", "+Y-X", "+Y+X",
                                         "+X-Y", "-X-Y", "-X+Y", "+X+Y"};
  std::istringstream line{std::string(file.substr(std::min(file.find("\n\n"), file.size()), 64))};
  std::string down;
  std::string rows;
  std::string across;
  line >> down >> rows >> across;
  for (int orientation = 1; const char* axes : kByOrientation) {
    if (down + across == axes) return orientation;
    ++orientation;
  }
  return 1;
}

}  // namespace phasor::files
