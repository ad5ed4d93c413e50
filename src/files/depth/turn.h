// From a picture as it is stored to the upright one.
#pragma once

#include <utility>
#include <vector>

#include "files/depth/embedded.h"

namespace phasor::files::embedded {

/// An Exif orientation, as steps in this order.
struct Turn {
  bool transpose;
  bool flip_x;
  bool flip_y;

  explicit Turn(int orientation)
      : transpose(orientation >= 5),
        flip_x(orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7),
        flip_y(orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8) {}

  Size operator()(Size size) const { return transpose ? Size{size.y, size.x} : size; }

  Point operator()(Point point) const {
    if (transpose) std::swap(point.x, point.y);
    return {flip_x ? 1 - point.x : point.x, flip_y ? 1 - point.y : point.y};
  }

  std::vector<float> operator()(const std::vector<float>& values, Size stored) const {
    const Size size = (*this)(stored);
    std::vector<float> upright;
    upright.reserve(values.size());
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x) {
        const int i = flip_x ? size.x - 1 - x : x;
        const int j = flip_y ? size.y - 1 - y : y;
        upright.push_back(values[transpose ? i * stored.x + j : j * stored.x + i]);
      }
    }
    return upright;
  }
};

}  // namespace phasor::files::embedded
