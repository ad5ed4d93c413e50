// A band or an ellipse that stays sharp, for pictures that have no depth map.
#pragma once

#include "engine/depth/depth_map.h"

namespace phasor::depth {

/// As the settings give it. Lengths are shares of the picture's shorter side.
struct FocusShape {
  bool band = false;
  double center_x = 0.5;  ///< A share of the picture's width.
  double center_y = 0.5;  ///< A share of its height.
  double size = 0.35;     ///< The whole width of the sharp zone.
  double stretch = 1.4;   ///< An ellipse's length over its width.
  double angle = 0;       ///< Of its length, in degrees clockwise from level.
  double falloff = 0.3;   ///< From the sharp zone to the full blur.
  bool wraps = false;     ///< What passes one side of the picture comes in at the other.

  bool operator==(const FocusShape&) const = default;
};

/// A shape laid on a picture, in pixels. Pixel (i, j) has its middle at (i + ½, j + ½).
///
/// All is sharp within the inner outline, and fully blurred beyond the outer one. That is a second
/// band or ellipse, whose half-width and half-length are both larger by `falloff`.
struct PlacedShape {
  PlacedShape(const FocusShape& shape, const Rect& extent);

  /// In the shape's own frame, x runs from the centre along its length, and y across it.
  Point to_picture(Point in_shape) const;
  Point to_shape(Point in_picture) const;

  Point center;
  Point direction;  ///< Of its length: a unit vector.
  double unit;      ///< The pixels that a length of 1 in a FocusShape stands for.
  double half_width;
  double half_length;  ///< Infinite for a band.
  double falloff;
};

/// The values that lay out on `to` the very shape that `shape` is on `from`.
FocusShape reframed(FocusShape shape, const Rect& from, const Rect& to);

/// 1 in the sharp zone, falling smoothly to 0.
DepthMap depth_of(const FocusShape& shape, const Rect& extent);

}  // namespace phasor::depth
