// The command's threads, for the engine.
#pragma once

#include "engine/workers.h"

namespace phasor::cli {

/// One for each processor, or as many as GEGL_THREADS says.
engine::Workers all_threads();

}  // namespace phasor::cli
