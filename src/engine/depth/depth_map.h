// From a depth map to each pixel's defocus: its blur radius, positive in front of the focus and
// negative behind it.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <vector>

#include "image/source.h"
#include "image/view.h"

namespace phasor::depth {

struct Focus {
  double depth = 1;  ///< 1 is near.
  double range = 0;
  bool inverted = false;  ///< In the map, 0 is near.
  double near_blur = 1;   ///< Scales the defocus in front of the focus.

  /// Computed in float, like the depths, so that a focus picked from a map is exactly sharp.
  float defocus(float at_depth, double radius) const {
    const float offset = at_depth - static_cast<float>(depth);
    const float excess = std::max(std::abs(offset) - static_cast<float>(range), 0.0F);
    const auto in_front = static_cast<float>(radius * near_blur);
    return (offset < 0 ? -static_cast<float>(radius) : in_front) * excess;
  }

  bool operator==(const Focus&) const = default;
};

/// A pixel of the picture that holds two surfaces.
struct SplitPixel {
  int x, y;
  float subject, backdrop;  ///< Their depths. 1 is near, also in an inverted map.
  float coverage;           ///< The subject's share.
};

struct SplitPixels {
  std::span<const SplitPixel> pixels;
  /// For each, two of the picture's pixels: the subject's colour, then the backdrop's. It is null
  /// where the coverage is too rough to tell them apart.
  const float* colors = nullptr;
};

/// One float for each pixel. No pixel outside `extent` is asked for.
struct DepthMap {
  Rect extent;
  Access<ConstView> read;
  /// The map is one smooth surface: no slope in it is an occlusion edge, however steep.
  bool continuous = false;
  /// If set, the map has the picture's extent, and `read` gives whichever surface covers most of a
  /// pixel. This shows the split pixels of a rectangle, and perhaps others in the same rows.
  std::function<void(const Rect&, const std::function<void(const SplitPixels&)>&)> splits = {};
};

/// Where an image's pixel falls between two of a map's.
struct Between {
  int before;
  int after;
  float share;
};

/// For each of `pixels`, when `map` is stretched over `image`.
std::vector<Between> locate(Range pixels, Range map, Range image);

/// Fills `out` with the defocus of a lens of that radius. The map is stretched over `image`, and
/// its outermost values go on beyond that. Values are clamped to 0..1, and NaN is far.
void read_defocus(const DepthMap& map, const Rect& image, const Focus& focus, double radius,
                  const View& out);

/// The same for the depth itself, from 0, far, to 1, near.
void read_depth(const DepthMap& map, const Rect& image, bool inverted, const View& out);

}  // namespace phasor::depth
