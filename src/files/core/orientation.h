// From a picture as it is stored to the upright one.
#pragma once

#include "image/geometry.h"

namespace phasor::files {

/// Steps in this order. By default there is none.
struct Orientation {
  bool transpose = false;
  bool flip_x = false;
  bool flip_y = false;

  /// Exif and TIFF number the eight from 1. Any other number turns nothing.
  static Orientation numbered(int n) {
    return {n >= 5 && n <= 8, n == 2 || n == 3 || n == 6 || n == 7,
            n == 3 || n == 4 || n == 7 || n == 8};
  }

  bool turns() const { return transpose || flip_x || flip_y; }

  /// This, and `next` after it.
  Orientation then(Orientation next) const {
    return {transpose != next.transpose, (next.transpose ? flip_y : flip_x) != next.flip_x,
            (next.transpose ? flip_x : flip_y) != next.flip_y};
  }

  Size operator()(Size size) const { return transpose ? Size{size.y, size.x} : size; }

  /// In shares of the width and the height.
  Point operator()(Point point) const {
    if (transpose) point = {point.y, point.x};
    return {flip_x ? 1 - point.x : point.x, flip_y ? 1 - point.y : point.y};
  }

  bool operator==(const Orientation&) const = default;
};

}  // namespace phasor::files
