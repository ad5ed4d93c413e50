#include "files/embedded.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>

#include "files/core/faults.h"
#include "files/core/memory.h"
#include "files/read/readers.h"
#include "files/read/signatures.h"
#include "files/tags/xmp.h"

namespace phasor::files {
namespace {

using Kind = DepthScale::Kind;

constexpr int kMostPhoneMegapixels = 64;  // A phone's map is no larger than its photo.
constexpr int kMostRenderedMegapixels = 300;

bool is_rendered(const DepthScale& scale) {
  return scale.kind == Kind::kZ || scale.kind == Kind::kRendered;
}

float value_of(float stored, const DepthScale& scale) {
  if (is_rendered(scale)) return stored;
  stored = std::min(stored, 1.0F);
  if (scale.kind == Kind::kWhiteIsNear) return stored;
  // (1/z - 1/farthest) / (1/nearest - 1/farthest), simplified. Without a range, depth falls evenly.
  const double ratio = scale.farthest / scale.nearest;
  const double stretch = scale.nearest > 0 && ratio > 1 && std::isfinite(ratio) ? ratio - 1 : 0;
  return static_cast<float>((1 - stored) / (1 + stretch * stored));
}

/// In strips, so that memory grows with the rows that really come, whatever the header says.
template <typename T>
std::vector<float> values_of(const Pixels& map, const DepthScale& scale) {
  constexpr int kStrip = 64;
  const auto white = static_cast<float>(map.layout.white());
  const RowReader rows = map.start();
  const Owned<std::byte> strip = allocate(kStrip * map.row_bytes());
  std::vector<float> values;
  for (const Range& range : cut({0, map.size.y}, kStrip)) {
    rows(range.size(), strip.get());
    const T* sample = reinterpret_cast<const T*>(strip.get());
    for (int i = 0; i < range.size() * map.size.x; ++i, sample += map.layout.channels()) {
      values.push_back(value_of(*sample / white, scale));
    }
  }
  return values;
}

std::vector<float> values_in(const Pixels& map, const DepthScale& scale) {
  return map.layout.sample == Sample::kU8    ? values_of<std::uint8_t>(map, scale)
         : map.layout.sample == Sample::kU16 ? values_of<std::uint16_t>(map, scale)
                                             : values_of<float>(map, scale);
}

/// A matte that cannot be read is left out, since one can be found from the photo instead.
void add_matte(const Inside& inside, EmbeddedDepth& depth) try {
  const StoredMatte stored = inside.matte();
  const Pixels matte = upright(stored.pixels, stored.orientation);
  depth.matte_size = checked_size(matte.size.x, matte.size.y, kMostPhoneMegapixels);
  depth.matte = values_in(matte, {});
  // A phone gives less than full coverage where it is unsure, which would show as a ghost.
  for (float& share : depth.matte) share = std::clamp((share - 0.03F) / 0.82F, 0.0F, 1.0F);
  if (std::ranges::max(depth.matte) < 0.5F) depth.matte = {};
} catch (const Error&) {
  depth.matte = {};
}

EmbeddedDepth decode(const StoredDepth& stored) {
  const DepthScale& scale = stored.scale;
  const Pixels map = upright(stored.pixels, stored.orientation);
  EmbeddedDepth depth;
  depth.size = checked_size(map.size.x, map.size.y,
                            is_rendered(scale) ? kMostRenderedMegapixels : kMostPhoneMegapixels);
  depth.values = values_in(map, scale);
  if (is_rendered(scale)) {
    depth.origin = scale.kind == Kind::kZ ? maps::Origin::kZChannel : maps::Origin::kRenderer;
  }
  if (stored.focus) depth.focus_value = value_of(static_cast<float>(*stored.focus), scale);
  depth.original = stored.original;
  return depth;
}

/// XMP that cannot be read names no focus.
std::optional<Point> focus_of(const StoredPicture& photo) {
  for (const Contents& packet : photo.metadata.xmp) {
    xmp::Node said;
    add_packet(said, packet.bytes());
    if (const std::optional<Point> focus = focus_in(said)) return photo.orientation(*focus);
  }
  return std::nullopt;
}

}  // namespace

std::optional<EmbeddedDepth> embedded_depth(const StoredPicture& photo) {
  const Inside inside = photo.inside();
  if (!inside.depth) return std::nullopt;
  try {
    EmbeddedDepth depth = decode(inside.depth());
    depth.photo_size = photo.orientation(photo.size);
    depth.orientation = photo.orientation;
    depth.focus = focus_of(photo);
    if (inside.matte) add_matte(inside, depth);
    return depth;
  } catch (const Error& error) {
    throw Error(message(_("its depth map is unusable (%s)"), error.what()));
  }
}

std::optional<StoredPicture> read_if_it_may_hold_depth(const Contents& contents) {
  const std::string_view bytes = contents.bytes();
  const bool is_heif = is_heic(bytes) || is_avif(bytes);
#ifdef PHASOR_HAVE_JPEG
  if (is_jpeg(bytes)) return read_jpeg(contents);
#endif
#ifdef PHASOR_HAVE_HEIF
  if (is_heif) return read_heif(contents);
#endif
#ifdef PHASOR_HAVE_EXR
  if (is_exr(bytes)) return read_exr(contents);
#endif
  if (is_jpeg(bytes) || is_heif || is_exr(bytes)) {
    throw Error(_("this build of Phasor cannot look for depth in this format"));
  }
  return std::nullopt;
}

bool has_embedded_depth(const path& file) try {
  const std::optional<StoredPicture> photo = read_if_it_may_hold_depth(Contents(file));
  return photo && photo->inside().depth;
} catch (const Error&) {
  return false;
}

}  // namespace phasor::files
