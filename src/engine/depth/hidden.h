// What lies behind the visible surface, near its outlines.
#pragma once

#include <memory>
#include <vector>

#include "engine/depth/cell_array.h"
#include "image/view.h"

namespace phasor::depth {

/// What is hidden within one cell: the planes of a Surface, in one piece of memory.
class HiddenSurface {
 public:
  /// It starts out empty.
  HiddenSurface(const Rect& cell, int planes_of_light);

  View defocus, coverage;
  /// 1 where it shows in a split pixel, so that its coverage is only a weight. 0 for a mirror
  /// image, which lets through what lies behind it as it fades.
  View is_seen;
  std::vector<View> light;

 private:
  std::unique_ptr<float[]> memory_;
};

/// Null where nothing is hidden.
using HiddenCells = CellArray<std::unique_ptr<HiddenSurface>>;

/// The hidden surface of the cell that contains a pixel, which is made on first use.
HiddenSurface& hidden_at(HiddenCells& cells, int x, int y, int planes_of_light);

}  // namespace phasor::depth
