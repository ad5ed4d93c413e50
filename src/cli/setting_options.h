// An option for each property of the operations. Call gegl_init() first.
#pragma once

#include <vector>

#include "cli/command.h"
#include "settings/settings.h"

namespace phasor::cli {

/// --preset, then the properties in their order.
std::vector<Option> setting_options();

/// The preset or the defaults, changed by the other options. Throws UsageError.
settings::Settings settings_from(const Arguments& arguments);

}  // namespace phasor::cli
