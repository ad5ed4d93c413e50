// The command's threads, for the engine.
#pragma once

#include "image/workers.h"

namespace phasor::cli::batch {

/// One for each processor, or as many as GEGL_THREADS says.
Workers all_threads();

}  // namespace phasor::cli::batch
