// What the search for lamps finds.
#pragma once

#include <array>

#include "image/geometry.h"

namespace phasor::lamps {

/// Light that the camera clipped from one pixel.
struct Loss {
  int x = 0;
  int y = 0;
  std::array<float, 3> light = {};  ///< Red, green and blue. White is 1.

  Rect pixel() const { return {{x, x + 1}, {y, y + 1}}; }

  /// In reading order.
  bool operator<(const Loss& other) const { return y != other.y ? y < other.y : x < other.x; }
};

}  // namespace phasor::lamps
