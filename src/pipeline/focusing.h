// Settles the focus: on a point, where the camera had it, or on all of the subject.
#pragma once

#include "pipeline/resolve.h"

namespace phasor::pipeline {

/// For a scene that has a map. Sets what the request leaves to it, and adds notes.
void settle_focus(const Request& request, const Scene& scene, Settled& settled);

}  // namespace phasor::pipeline
