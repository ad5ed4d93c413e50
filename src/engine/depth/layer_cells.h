// Where in a part of the picture each layer has its pixels.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "engine/depth/cell_array.h"
#include "engine/depth/layer_spacing.h"
#include "engine/depth/surface.h"
#include "image/workers.h"

namespace phasor::depth {

/// Which pixels are meant, relative to one layer.
enum class Part { kLayer, kBehind };

/// What one square holds.
struct Cell {
  /// All that is visible has one depth. That depth gets a layer of its own, so that a backdrop has
  /// exactly its radius, and not a blend of two.
  bool flat = false;
  Interval visible = {};  ///< The extremes of its pixels' defocus.
  Interval hidden = {kNowhere, -kNowhere};
  std::vector<float> layers;  ///< The defocus of each of its layers, far to near.

  float farthest() const { return std::min(visible.farthest, hidden.farthest); }

  /// False if the cell certainly has no pixel in that part.
  bool may_hold(Part part, const LayerRange& range) const {
    if (part == Part::kLayer) return std::ranges::binary_search(layers, range.defocus);
    return farthest() < range.leaving.end;
  }
  bool may_hold(Interval interval) const {
    return visible.overlaps(interval) || hidden.overlaps(interval);
  }
};

class LayerCells {
 public:
  /// The defocus of what is hidden within one cell, if anything is.
  using HiddenDefocus = std::function<std::optional<ConstView>(const Rect&)>;
  enum class Flat { kOwnLayer, kNever };

  /// Sorts the pixels into the spacing's layers.
  LayerCells(const ConstView& defocus, const HiddenDefocus& hidden, Flat flat,
             const LayerSpacing& spacing, const Workers& workers);

  const Rect& rect() const { return rect_; }

  /// The cell that a pixel is in.
  const Cell& at(int x, int y) const { return cells_.at(x, y); }

  /// A box around the cells within `rect` for which `test` holds.
  template <typename Test>
  Rect find(const Rect& rect, const Test& test) const {
    const Rect cells = (rect & rect_).empty() ? Rect() : (rect & rect_).cells(kCellSide);
    Rect found;
    for (int y = cells.y.begin; y < cells.y.end; ++y) {
      for (int x = cells.x.begin; x < cells.x.end; ++x) {
        if (test(at(x * kCellSide, y * kCellSide))) found = hull(found, {{x, x + 1}, {y, y + 1}});
      }
    }
    return found.scaled(kCellSide) & rect & rect_;
  }

  /// From far to near, each layer's defocus, and boxes around its pixels.
  const std::map<float, std::vector<Rect>>& layers() const { return layers_; }

 private:
  Rect rect_;
  CellArray<Cell> cells_;
  std::map<float, std::vector<Rect>> layers_;
};

}  // namespace phasor::depth
