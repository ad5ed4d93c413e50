// phasor blur: from options to settings, and through a batch of pictures.
#pragma once

#include "cli/command.h"

namespace phasor::cli {

Command blur_command();

}  // namespace phasor::cli
