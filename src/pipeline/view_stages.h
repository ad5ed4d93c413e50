// The stages for a result that shows what the blur would follow, in opaque grey.
#pragma once

#include <vector>

#include "pipeline/stages.h"

namespace phasor::pipeline {

// The parameters must not be those of an even blur.

/// From 0 for far to 1 for near.
std::vector<Stage> depth_stages(const Parameters& parameters, const Rect& extent);

/// The share of each pixel that is blurred by less than one pixel of the full photo, or by one step
/// of an 8-bit map.
std::vector<Stage> sharpness_stages(const Parameters& parameters, const Rect& extent);

}  // namespace phasor::pipeline
