// The stages that make a scene's depth.
#pragma once

#include <vector>

#include "pipeline/stages.h"

namespace phasor::pipeline {

/// Only those that change something, in order. There are none for an even blur.
std::vector<Stage> prepare_depth(const Parameters& parameters, const Rect& extent);

/// What they make of a scene before its strokes, for any number of renders.
depth::DepthMap unpainted_depth(const Parameters& parameters, const Scene& scene);

/// `parameters` without all that makes no difference to that.
Parameters for_unpainted_depth(const Parameters& parameters);

}  // namespace phasor::pipeline
