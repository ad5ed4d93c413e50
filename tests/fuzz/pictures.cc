// Any bytes must be refused with an Error of one line, or give a picture that can be written.
#include <cmath>

#include "files/picture.h"
#include "files/tags/xmp.h"
#include "tests/fuzz/targets.h"

namespace phasor::fuzz {
namespace {

using namespace files;

const char* fault_of_metadata(const Metadata& metadata) {
  if (const std::optional<Resolution> resolution = metadata.resolution) {
    const auto [x, y] = *resolution;
    if (!(x >= 0 && y >= 0 && std::isfinite(x + y))) return "the resolution is not a length";
  }
  xmp::Node root;
  const bool xmp_is_sound = metadata.xmp.empty() || add_packet(root, metadata.xmp[0].bytes());
  return xmp_is_sound ? "" : "the result's XMP cannot be read again";
}

}  // namespace

std::string pictures(std::string_view bytes) try {
  constexpr int kMostPixelsDecoded = 1 << 16;
  const Picture picture = shown(read_picture(Contents::of(std::string(bytes))));
  const Rect extent = rect_of(picture.size);
  if (extent.empty() || extent.area() > kMaxMegapixels * 1e6) return "the size is past the limit";
  if (extent.area() <= kMostPixelsDecoded) picture.whole();
  return fault_of_metadata(storable(picture, picture.size, kTiff, [](const auto&) {}).metadata);
} catch (const Error& error) {
  const std::string_view text = error.what();
  const bool is_line =
      !text.empty() && text.find('\n') == text.npos && g_utf8_validate(error.what(), -1, nullptr);
  return is_line ? "" : "an error is not one line of UTF-8";
}

}  // namespace phasor::fuzz
