// Changes a finished depth map pixel by pixel, on both surfaces of a split pixel alike.
#pragma once

#include <functional>
#include <optional>

#include "engine/depth/depth_map.h"
#include "image/plane.h"

namespace phasor::depth {

/// Threads call both functions at once.
struct Adjustment {
  /// What decides the change in each pixel of a rectangle. Nothing if none of them changes.
  std::function<std::optional<Plane>(const Rect&)> guide;
  /// Changes some depths, in which 1 is near, by as many pixels of the guide.
  std::function<void(const float* guide, std::span<float> depths)> apply;
};

/// A map of the photo's extent. If `map` is `inverted`, so is the result.
DepthMap adjusted(const DepthMap& map, const Rect& photo, bool inverted, Adjustment adjustment);

/// Each pixel at the nearer of its two depths. `other` has the photo's extent.
DepthMap nearer_of(const DepthMap& map, const DepthMap& other);

}  // namespace phasor::depth
