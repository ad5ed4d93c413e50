// A part of the picture, sorted into layers of equal blur.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

#include "engine/depth/cell_array.h"
#include "engine/depth/layer_spacing.h"
#include "engine/depth/mirror.h"
#include "engine/depth/surface.h"

namespace phasor::depth {

/// Which pixels of a stack are meant, relative to one layer.
enum class Part { kLayer, kBehind };

/// What one square of a stack holds.
struct Cell {
  /// The whole cell has one depth. That depth gets a layer of its own, so that a backdrop has
  /// exactly its radius, and not a blend of two.
  bool flat = false;
  std::unique_ptr<HiddenSurface> hidden;  ///< Null if nothing is hidden here.
  std::vector<float> layers;              ///< The defocus of each of its layers, far to near.

  /// False if the cell certainly has no pixel in that part of the stack.
  bool may_hold(Part part, float layer) const {
    if (part == Part::kLayer) return std::ranges::binary_search(layers, layer);
    return !layers.empty() && layers.front() <= layer;
  }
};

class LayerStack {
 public:
  /// Assigns layers to the cells that `rect` touches. Beyond that, the surfaces only give context.
  LayerStack(Surface visible, HiddenCells hidden, const Rect& rect, int pitch,
             const LayerSpacing& spacing, const Workers& workers);

  /// The factor by which the stack is downsampled.
  int pitch() const { return pitch_; }
  const Rect& rect() const { return rect_; }
  const Surface& visible() const { return visible_; }

  /// The cell that a pixel is in.
  const Cell& cell_at(int x, int y) const { return cells_.at(x, y); }

  /// A box around the cells within `rect` that may hold that part.
  Rect find(Part part, float layer, const Rect& rect) const;

  /// From far to near, each layer's defocus, and boxes around its pixels.
  const std::map<float, std::vector<Rect>>& layers() const { return layers_; }

 private:
  Surface visible_;
  Rect rect_;
  int pitch_;
  CellArray<Cell> cells_;
  std::map<float, std::vector<Rect>> layers_;
};

}  // namespace phasor::depth
