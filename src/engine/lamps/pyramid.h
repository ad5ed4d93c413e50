// A picture's tallies, averaged over ever wider neighbourhoods.
#pragma once

#include <vector>

#include "engine/lamps/tally.h"
#include "image/plane.h"
#include "image/workers.h"

namespace phasor::lamps {

/// Each level has cells twice as wide as the last. A sample of it is close to a Gaussian mean whose
/// deviation is 0.6 to 0.8 of its cells, wherever it falls between them. Places are in the cells of
/// level 0, and what is broad at the picture's edge goes on beyond it.
class Pyramid {
 public:
  /// Memory for the cells of `grid`, which starts at (0, 0), and for a ring around them.
  static Plane cells_for(const Rect& grid) { return Plane(grid.grown({1, 1}), Tally::kTerms); }

  /// `cells` is from cells_for(), and has a Tally in each cell of its grid.
  Pyramid(Plane cells, const Workers& workers);

  ConstView cells() const { return levels_[0].crop(levels_[0].rect().grown({-1, -1})); }

  Tally at(Point place, int level) const;
  /// Between two levels.
  Tally at(Point place, float level) const;

 private:
  std::vector<Plane> levels_;
};

}  // namespace phasor::lamps
