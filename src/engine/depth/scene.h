// A part of the picture, sorted into slices of equal blur.
#pragma once

#include <map>
#include <vector>

#include "engine/depth/ladder.h"
#include "engine/depth/survey.h"

namespace phasor::engine {

/// A Layer whose defocus has become a place on the ladder.
struct Surface {
  Planes light;
  Plane rung;
  Plane share;
};

/// What one square of a scene holds.
struct Cell {
  static constexpr int kSide = 32;  ///< Cells are anchored to the image, so that chunks agree.

  /// All of it is at one depth. That gets a slice of its own, so that a backdrop has exactly its
  /// radius, and not a blend of two.
  bool flat = false;
  bool has_hidden = false;
  std::vector<float> slices;  ///< The rungs of those that it is in, from far to near.
};

class Scene {
 public:
  Scene(Layer surveyed, int pitch, const Ladder& ladder, const Workers& workers);

  int pitch() const { return pitch_; }
  const Rect& rect() const { return visible_.rung.rect(); }
  const Surface& visible() const { return visible_; }
  /// Only in cells that have any.
  const Surface& hidden() const { return hidden_; }

  /// The cell that a pixel is in.
  const Cell& cell_at(int x, int y) const { return cells_[cell_index(x, y)]; }

  /// From far to near, each slice's rung, and boxes around its pixels.
  const std::map<float, std::vector<Rect>>& slices() const { return slices_; }

 private:
  std::size_t cell_index(int x, int y) const;

  int pitch_;
  Surface visible_;
  Surface hidden_;
  std::vector<Cell> cells_;
  std::map<float, std::vector<Rect>> slices_;
};

}  // namespace phasor::engine
