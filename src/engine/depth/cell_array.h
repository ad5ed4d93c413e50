// A 2-D array with one value for each square cell of pixels.
#pragma once

#include <cstddef>
#include <vector>

#include "image/geometry.h"

namespace phasor::depth {

/// Cells are anchored to the image, so that separately rendered areas match.
inline constexpr int kCellSide = 32;

template <typename Value>
class CellArray {
 public:
  explicit CellArray(const Rect& pixels)
      : cells_(pixels.cells(kCellSide)), values_(cells_.area()) {}

  /// The value of the cell that contains a pixel.
  Value& at(int x, int y) { return values_[index(x, y)]; }
  const Value& at(int x, int y) const { return values_[index(x, y)]; }

 private:
  std::size_t index(int x, int y) const {
    return (floor_div(y, kCellSide) - cells_.y.begin) * cells_.x.size() + floor_div(x, kCellSide) -
           cells_.x.begin;
  }

  Rect cells_;
  std::vector<Value> values_;
};

}  // namespace phasor::depth
