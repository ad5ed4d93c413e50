// Finds lamps, and puts each one's lost light at its core, where it makes a crisp disc.
#pragma once

#include <vector>

#include "engine/lamps/levels.h"
#include "engine/lamps/loss.h"

namespace phasor::lamps {

/// The farthest from a core that its light depends on the levels.
int core_margin(double scale);

/// The losses of the cores in the area of `background`, in order.
std::vector<Loss> find_cores(const Levels& levels, const BytePlane& background, double scale);

}  // namespace phasor::lamps
