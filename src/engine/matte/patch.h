// A rectangle of the picture while its outlines are worked out.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "engine/depth/depth_map.h"
#include "image/plane.h"

namespace phasor::matte {

/// In a matte, for a pixel of which nothing is known.
inline constexpr float kUnknown = -1;

/// Coverage this close to 0 or to 1 is a matte's noise. An iPhone's has much of that.
inline constexpr float kFaintest = 3.5F / 255;

inline bool is_partial(float coverage) { return coverage > kFaintest && coverage < 1 - kFaintest; }

struct Patch {
  Plane depths;  ///< Of whatever covers most of each pixel. 1 is near.
  /// Pixels whose coverage comes from the depth alone, and is too rough to unmix them.
  std::vector<depth::SplitPixel> feathered = {};
  /// Pixels whose coverage is that of `matte`.
  std::vector<depth::SplitPixel> mixed = {};
  std::optional<Plane> matte = {};
};

/// Gives a patch its outlines. A pixel gets the same in any patch. Threads call it at once.
using Outliner = std::function<void(Patch&)>;

}  // namespace phasor::matte
