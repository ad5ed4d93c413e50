// Finds the few rectangles in which a layer is worth blurring.
#pragma once

#include <vector>

#include "image/geometry.h"

namespace phasor::depth {

/// Rectangles that do not overlap, and cover all that `boxes` do within `area`. They are chosen to
/// be cheap, if each costs its area grown by `overhead`.
std::vector<Rect> enclose(const Rect& area, const std::vector<Rect>& boxes, Size overhead);

}  // namespace phasor::depth
