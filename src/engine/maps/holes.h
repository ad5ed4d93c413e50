// Fills the holes in a depth map, where it has no valid value.
#pragma once

#include "image/view.h"

namespace phasor::maps {

/// Which of the pixels around a hole, along its rows and columns, gives it a depth.
enum class Filling {
  /// A depth camera's hole is mostly background that one of two lenses could not see.
  kFarthest,
  /// A blend of two colours lies across an outline, which runs along its middle.
  kClosest,
};

/// Holes are NaN in `depths`, which must reach `longest` beyond `out` wherever the map does. One
/// that is longer than that both ways is far.
void fill_holes(const ConstView& depths, Filling filling, int longest, const View& out);

}  // namespace phasor::maps
