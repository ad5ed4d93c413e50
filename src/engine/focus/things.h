// Tells the things in a depth map from the ground and the walls around them.
//
// The ground joins everything that stands on it, and spans every depth, so it is not enough to
// follow a surface. But along a row it never steps forward, and a thing's outline does.
#pragma once

#include <vector>

#include "image/view.h"

namespace phasor::focus {

/// One pixel of a small map.
struct Cell {
  int x;
  int y;
  float depth;
  /// How far it stands before what is beside it in its row, from 0 to 1: on the side where that is
  /// less, and on the other. A thing that the frame cuts stands out on one side only.
  float on_both_sides;
  float on_one_side;
};

/// Cells that stand out, and that no outline divides.
using Thing = std::vector<Cell>;

/// `depths` should have a few hundred cells a side, since outlines are known by their slope. Its
/// values in use run from `farthest` to `nearest`, which differ.
std::vector<Thing> find_things(const ConstView& depths, float farthest, float nearest);

}  // namespace phasor::focus
