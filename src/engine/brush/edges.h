// Keeps a brush on the thing that its middle is on.
#pragma once

#include "image/plane.h"

namespace phasor::brush {

/// How much of each pixel can be reached from `core` without crossing a colour that is unlike
/// those in it. `light` has colours and then alpha, and covers `core`, which is not empty.
Plane reachable_from(const Rect& core, const ConstView& light);

}  // namespace phasor::brush
