// Finds the few rectangles in which a layer is worth blurring.
#pragma once

#include <vector>

#include "image/geometry.h"

namespace phasor::depth {

/// Returns disjoint rectangles that cover `boxes` within `area`. They are chosen for a low total
/// cost, where each costs its area after growing by `overhead`.
std::vector<Rect> enclose(const Rect& area, const std::vector<Rect>& boxes, Size overhead);

}  // namespace phasor::depth
