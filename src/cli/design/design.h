// phasor design: from options to the designer, and from its answer to text and a plot.
#pragma once

#include "cli/command.h"

namespace phasor::cli::design {

Command design_command();

}  // namespace phasor::cli::design
