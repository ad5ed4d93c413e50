// One look at all of a picture, for the light that its camera clipped. The picture is reduced to a
// grid of bounded size, so neither the findings nor the memory follow its size in pixels.
#pragma once

#include <functional>
#include <vector>

#include "engine/lamps/tally.h"
#include "image/source.h"
#include "image/workers.h"

namespace phasor::lamps {

/// What a square of the picture lost. Places and lengths are in pixels from the survey's corner.
struct Patch {
  int column = 0;
  int row = 0;
  float x = 0;  // The centre of its spot.
  float y = 0;
  float radius = 0;
  Color crisp = {};  ///< All the light that belongs in that centre.
  // As in a Verdict.
  Color soft = {};
  float broad = 0;
  float solitude = 0;
  Color recorded = {};
  float clipped = 0;  ///< In pixels.
};

/// Threads may share it.
struct Survey {
  Rect extent;  ///< Of the picture.
  Rect area;    ///< What was looked at.
  int patch_side = 1;
  std::vector<Patch> patches = {};  ///< Those that lost something, in reading order.
  std::vector<int> by_centre = {};  ///< Those with crisp light, by the height of their centres.
};

/// Looks at `area` from the top down. Sizes are taken against a picture that is `picture_side`
/// pixels long. `before` hears of each band of rows before it is read, while no worker runs.
Survey survey(const Source& source, const Rect& area, int picture_side, const Workers& workers = {},
              const std::function<void(Range)>& before = {});

}  // namespace phasor::lamps
