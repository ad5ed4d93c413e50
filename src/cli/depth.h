// phasor depth: writes depth maps as Phasor reads them.
#pragma once

#include "cli/command.h"

namespace phasor::cli {

Command depth_command();

}  // namespace phasor::cli
