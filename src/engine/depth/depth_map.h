// From a depth map to each pixel's defocus: its blur radius, positive in front of the focus and
// negative behind it.
#pragma once

#include <algorithm>
#include <cmath>

#include "image/source.h"
#include "image/view.h"

namespace phasor::depth {

struct Focus {
  double depth = 1;  ///< 1 is near.
  double range = 0;
  bool inverted = false;  ///< In the map, 0 is near.

  /// In floats, as depths are, so that a focus picked from a map is exactly sharp.
  float defocus(float at_depth, double radius) const {
    const float offset = at_depth - static_cast<float>(depth);
    const float excess = std::max(std::abs(offset) - static_cast<float>(range), 0.0F);
    return std::copysign(static_cast<float>(radius) * excess, offset);
  }

  bool operator==(const Focus&) const = default;
};

/// One float for each pixel. No pixel outside `extent` is asked for.
struct DepthMap {
  Rect extent;
  Access<ConstView> read;
  /// It shows one surface, so that no slope in it is an outline, however steep.
  bool continuous = false;
};

/// Fills `out` with the defocus of a lens of that radius. The map is stretched over `image`, and
/// its outermost values go on beyond that. Values are clamped to 0..1, and NaN is far.
void read_defocus(const DepthMap& map, const Rect& image, const Focus& focus, double radius,
                  const View& out);

}  // namespace phasor::depth
