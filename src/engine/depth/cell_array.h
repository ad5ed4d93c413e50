// One value for each square of a part of the picture.
#pragma once

#include <cstddef>
#include <vector>

#include "image/geometry.h"

namespace phasor::depth {

/// Cells are anchored to the image, so that chunks agree.
inline constexpr int kCellSide = 32;

template <typename Value>
class CellArray {
 public:
  explicit CellArray(const Rect& pixels)
      : cells_(pixels.cells(kCellSide)), values_(cells_.area()) {}

  /// Of the cell that a pixel is in.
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
