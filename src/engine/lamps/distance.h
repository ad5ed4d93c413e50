// A chamfer distance transform of the bright patches.
#pragma once

#include "engine/lamps/bytes.h"

namespace phasor::lamps {

/// Distances count this much for a step along a row or column, and one more for a diagonal step.
inline constexpr int kStep = 3;

/// For each pixel of `rect`, the distance to the nearest that is at most `threshold` or outside
/// `rect`, up to `farthest`, which is at most 128. The result has a border of one pixel, at 0.
BytePlane distance_within(const BytePlane& levels, const Rect& rect, Byte threshold, Byte farthest);

}  // namespace phasor::lamps
