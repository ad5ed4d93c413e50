// Patches: the few rectangles in which a layer is worth blurring.
#pragma once

#include <vector>

#include "image/geometry.h"

namespace phasor::depth {

/// Disjoint rectangles that cover `boxes` within `area`, and that a blur with this margin renders
/// at a low total cost.
std::vector<Rect> patches_for(const std::vector<Rect>& boxes, Size margin, const Rect& area);

}  // namespace phasor::depth
