// Moves a depth map's outlines onto the photo's.
#pragma once

#include "engine/depth/depth_map.h"
#include "image/source.h"

namespace phasor::refine {

/// A map of the photo's extent, which is worked out piece by piece as it is read, and is the same
/// in any pieces. `amount`, from 0 to 1, says how far an outline may move; at 0 the result is `map`
/// itself. It keeps copies of `map.read` and `photo.read`. If `inverted`, 0 is near in both maps.
depth::DepthMap refine_map(const depth::DepthMap& map, const Source& photo, double amount,
                           bool inverted = false);

/// The farthest, in the photo's pixels, that a pixel of the photo or the map affects the result.
int refine_margin(const Rect& photo, double amount);

}  // namespace phasor::refine
