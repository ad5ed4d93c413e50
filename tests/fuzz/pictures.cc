// Any bytes must be refused with an Error of one line, or give a picture that can be written.
#include <cmath>

#include "files/gain_map.h"
#include "files/picture.h"
#include "files/tags/xmp.h"
#include "image/loops.h"
#include "tests/fuzz/targets.h"

namespace phasor::fuzz {
namespace {

using namespace files;

constexpr int kMostPixelsDecoded = 1 << 16;

/// Its gains must be usable, and a result's description of them must be readable.
bool gain_map_is_sound(const StoredPicture& stored, const Picture& picture) {
  const std::optional<StoredGainMap> found = stored.gain_map();
  if (!found || rect_of(found->pixels.size).area() > kMostPixelsDecoded) return true;
  GainMap map(*found, picture);
  const GainScale scale = map.for_result(picture.size).scale;
  try {
    gain_scale_in_iso(as_iso(scale));
    gain_scale_in_xmp(as_xmp(scale));
  } catch (const Error&) {
    return false;
  }
  const Plane gains = copy_of(map.gains(), rect_of(picture.size));
  bool are_shares = true;
  for_each_point(gains.rect(), [&](int x, int y) {
    const float share = *gains.view().at(x, y);
    are_shares &= share > 0 && share <= 1.001F;
  });
  return are_shares;
}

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
  const StoredPicture stored = read_picture(Contents::of(std::string(bytes)));
  const Picture picture = shown(stored);
  const Rect extent = rect_of(picture.size);
  if (extent.empty() || extent.area() > kMaxMegapixels * 1e6) return "the size is past the limit";
  if (extent.area() <= kMostPixelsDecoded) {
    picture.whole();
    if (!gain_map_is_sound(stored, picture)) return "the gain map is not sound";
  }
  return fault_of_metadata(storable(picture, picture.size, kTiff, [](const auto&) {}).metadata);
} catch (const Error& error) {
  const std::string_view text = error.what();
  const bool is_line =
      !text.empty() && text.find('\n') == text.npos && g_utf8_validate(error.what(), -1, nullptr);
  return is_line ? "" : "an error is not one line of UTF-8";
}

}  // namespace phasor::fuzz
