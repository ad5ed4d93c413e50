// A part of the picture, sorted into slices of equal blur.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

#include "engine/depth/cell_array.h"
#include "engine/depth/ladder.h"
#include "engine/depth/mirror.h"
#include "engine/depth/surface.h"

namespace phasor::engine {

/// Of a scene, in relation to one slice.
enum class Part { kSlice, kBehind };

/// What one square of a scene holds.
struct Cell {
  /// All of it is at one depth. That gets a slice of its own, so that a backdrop has exactly its
  /// radius, and not a blend of two.
  bool flat = false;
  std::unique_ptr<HiddenSurface> hidden;  ///< Null if nothing is.
  std::vector<float> slices;              ///< The defocus of those that it is in, from far to near.

  /// If not, it has none of that part of the scene.
  bool may_hold(Part part, float slice) const {
    if (part == Part::kSlice) return std::ranges::binary_search(slices, slice);
    return !slices.empty() && slices.front() <= slice;
  }
};

class Scene {
 public:
  /// Sorts the cells that `rect` touches. Beyond that, the surfaces only give context.
  Scene(Surface visible, HiddenCells hidden, const Rect& rect, int pitch, const Ladder& ladder,
        const Workers& workers);

  /// Its pixels are this many times as large as the picture's.
  int pitch() const { return pitch_; }
  const Rect& rect() const { return rect_; }
  const Surface& visible() const { return visible_; }

  /// The cell that a pixel is in.
  const Cell& cell_at(int x, int y) const { return cells_.at(x, y); }

  /// A box around the cells within `rect` that may hold that part.
  Rect find(Part part, float slice, const Rect& rect) const;

  /// From far to near, each slice's defocus, and boxes around its pixels.
  const std::map<float, std::vector<Rect>>& slices() const { return slices_; }

 private:
  Surface visible_;
  Rect rect_;
  int pitch_;
  CellArray<Cell> cells_;
  std::map<float, std::vector<Rect>> slices_;
};

}  // namespace phasor::engine
