// Quick searches through a plane of defocus, so that slower code visits only the pixels that need
// it. Views are parts of Planes.
#pragma once

#include <vector>

#include "engine/depth/layer_spacing.h"
#include "image/view.h"

namespace phasor::depth {

/// Sets `columns` to those pixels of row `y` that differ by `least` or more from the one to their
/// right or the one below. Pixels at kNowhere are ignored.
void find_jumps(const ConstView& defocus, int y, float least, std::vector<int>& columns);

/// Sets `columns` to those pixels of row `y` that lie strictly between their two neighbours on
/// either axis, and differ by `least` or more from the farther one. The first is always included.
void find_slopes(const ConstView& defocus, int y, float least, std::vector<int>& columns);

/// Ignores pixels at kNowhere. If there are no others, `farthest` is kNowhere.
Interval find_extremes(const ConstView& defocus);

struct Members {
  Rect box;    ///< Around the pixels that a layer has a share in.
  float next;  ///< The farthest defocus in front of the layer's own, or kNowhere.
};

/// The layer's defocus must be one of the levels.
Members find_members(const ConstView& defocus, const LayerRange& range);

}  // namespace phasor::depth
