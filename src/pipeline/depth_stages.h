// The stages that make a scene's depth.
#pragma once

#include <vector>

#include "pipeline/stages.h"

namespace phasor::pipeline {

/// Only those that change something, in order. There are none for an even blur.
std::vector<Stage> prepare_depth(const Parameters& parameters, const Rect& extent);

}  // namespace phasor::pipeline
