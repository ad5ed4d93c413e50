// Estimates the picture's lightness without its lamps, by a morphological opening.
#pragma once

#include "engine/lamps/levels.h"

namespace phasor::lamps {

/// The search takes the mean lightness of square cells, anchored to the image, and opens that: each
/// cell gets the least mean within `reach` cells, and then the greatest such value within one more.
/// That removes whatever is narrower, and leaves a broad area as it is, out to its very edge.
struct Opening {
  int cell = 1;
  int reach = 1;

  /// The farthest that one pixel affects another's background.
  int margin() const { return (2 * reach + 2) * cell; }
};

/// The background of each pixel in `area`. Near light beyond white it is kWhite, since nothing is
/// clipped there. `levels` holds all of the picture that is within the margin.
BytePlane background_of(const Levels& levels, const Rect& area, const Opening& opening);

}  // namespace phasor::lamps
