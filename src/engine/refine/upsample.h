// From the depths of cells to those of pixels, along the photo's own edges.
#pragma once

#include <vector>

#include "engine/refine/cells.h"

namespace phasor::refine {

/// Joint bilateral upsampling (Kopf and others, 2007): a pixel takes the depth of the closest
/// cells that have its colour: the mean of the nearer ones or of the farther, and nothing between.
class Upsampler {
 public:
  /// How many cells away those may be.
  static constexpr int kRadius = 2;

  /// `pitch` is a cell's side in pixels.
  explicit Upsampler(int pitch);

  /// Redraws `depths`, the pixels of the cell at (x, y), but for changes within `tolerance`.
  /// `colors` has a Color for each of them. The depth `middle` parts the nearer cells from the
  /// farther.
  void redraw(const ConstView& cell_depths, const Planes& cell_colors, int x, int y,
              const ConstView& colors, float middle, float tolerance, const View& depths);

 private:
  int pitch_;
  std::vector<float> closeness_;  ///< For each cell around, and each pixel of the middle one.
  std::vector<float> scratch_;
};

/// Smooths ragged outlines, drops specks, and gives the nearer side the pixels in which both mix.
/// Otherwise the subject looks cut out, and its colour leaks into the blur behind it. `in` reaches
/// `radius` beyond `out`, or to the picture's edge.
void feather(const ConstView& in, int radius, const View& out);

}  // namespace phasor::refine
