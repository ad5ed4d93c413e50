// Guesses how much light a camera clipped, from what surrounds it. docs/method.md explains the
// rule.
#pragma once

#include "engine/lamps/pyramid.h"

namespace phasor::lamps {

/// Light is given in multiples of how far a pixel is clipped.
struct Verdict {
  Point centre;      ///< Of the clipped spot that the pixels belong to, in cells.
  float radius = 0;  ///< Of that spot, roughly.
  Color crisp = {};  ///< What a lamp in the centre lost, of which the spot is only the glare.
  Color soft = {};   ///< What the spot lost where it is, as a tube or a window does.
  float broad = 0;   ///< What each channel lost as part of something large, such as a sky.
  /// From 0 in a crowd to 1 for a spot that makes a disc of its own.
  float solitude = 0;
  Color recorded = {};  ///< What the spot and its glow add to their surroundings already.
};

/// For the clipped pixels of `patch`, which is a few cells wide and has its places in cells.
/// `picture_side` is the picture's longer side in cells, against which all sizes are taken.
Verdict judge(const Pyramid& pyramid, const Tally& patch, double picture_side);

}  // namespace phasor::lamps
