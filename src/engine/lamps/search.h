// Estimates how much light a camera clipped, and where. docs/method.md explains the rule.
#pragma once

#include <vector>

#include "engine/lamps/levels.h"
#include "engine/lamps/loss.h"

namespace phasor::lamps {

/// The farthest that one pixel affects another's loss. `scale`, up to 1, is the picture's size over
/// its full size.
int search_margin(double scale);

/// The losses in `area`, in order. A pixel may have two. `levels` holds all of the picture that is
/// within the margin.
std::vector<Loss> find_losses(const Levels& levels, const Rect& area, double scale);

}  // namespace phasor::lamps
