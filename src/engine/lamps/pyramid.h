// A picture's tallies, averaged over ever wider neighbourhoods.
#pragma once

#include <vector>

#include "engine/lamps/tally.h"
#include "image/plane.h"
#include "image/workers.h"

namespace phasor::lamps {

/// Each level has cells twice as wide as the last. A sample of it is close to a Gaussian mean whose
/// deviation is 0.6 to 0.8 of its cells, wherever it falls between them. Places are in the cells of
/// level 0, and beyond the picture the cells at its edge repeat.
class Pyramid {
 public:
  /// `cells` has a Tally for each pixel, from (0, 0) on.
  Pyramid(Plane cells, const Workers& workers);

  ConstView cells() const { return levels_[0].view(); }

  Tally at(Point place, int level) const;
  /// Between two levels.
  Tally at(Point place, float level) const;

 private:
  std::vector<Plane> levels_;
};

}  // namespace phasor::lamps
