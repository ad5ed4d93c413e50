// Finds lamps, and puts each one's clipped light at its centre, the core, where it makes a crisp
// disc.
#pragma once

#include <vector>

#include "engine/lamps/levels.h"
#include "engine/lamps/loss.h"

namespace phasor::lamps {

/// The radius around a core within which pixels affect its estimate.
int core_margin(double scale);

/// The clipped light of each core in the area of `background`, in scan order.
std::vector<Loss> find_cores(const Levels& levels, const BytePlane& background, double scale);

}  // namespace phasor::lamps
