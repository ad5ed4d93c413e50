// phasor blur: from options to settings, and through a batch of pictures.
#pragma once

#include "cli/command.h"
#include "pipeline/resolve.h"

namespace phasor::cli {

Command blur_command();

/// What the command line asks of every picture. Throws UsageError.
pipeline::Request blur_request(const Arguments& arguments);

}  // namespace phasor::cli
