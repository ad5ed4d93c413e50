// A band or an ellipse that stays sharp, for pictures that have no depth map.
#pragma once

#include "engine/depth/depth_map.h"

namespace phasor::engine {

/// Lengths are shares of the picture's shorter side. The blur reaches its full radius on a second
/// band or ellipse, whose half-width and half-length are both larger by `falloff`.
struct FocusShape {
  bool band = false;
  double center_x = 0.5;  ///< A share of the picture's width.
  double center_y = 0.5;  ///< A share of its height.
  double size = 0.35;     ///< The whole width of the sharp zone.
  double stretch = 1.4;   ///< An ellipse's length over its width.
  double angle = 0;       ///< Of its length, in degrees clockwise from level.
  double falloff = 0.3;

  bool operator==(const FocusShape&) const = default;
};

/// 1 in the sharp zone, falling smoothly to 0.
DepthMap depth_of(const FocusShape& shape, const Rect& extent);

}  // namespace phasor::engine
