// How far a map's outline is to be doubted. Where the photo has a crisp edge just there, looking
// farther out would only find scraps of the background. Hair and a misplaced outline have none.
#pragma once

#include <array>

#include "engine/matte/band.h"
#include "image/plane.h"

namespace phasor::matte {

class Doubts {
 public:
  /// For `cells`. `colors` has an Rgb for each cell of the band within doubt_margin() of them.
  Doubts(const Band& band, const BandScale& scale, const ConstView& colors, const Rect& cells);

  /// How much each of the scale's errors counts in a cell. They add up to 1.
  std::array<float, kMostErrors> weights_at(int x, int y) const;

 private:
  /// For each error, the contrast across that much of the outlines nearby, in sum.
  Planes contrasts_;
};

/// In cells.
int doubt_margin(const BandScale& scale);

}  // namespace phasor::matte
