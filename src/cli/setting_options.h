// An option for each of the declared settings.
#pragma once

#include <vector>

#include "cli/command.h"
#include "settings/declarations.h"
#include "settings/settings.h"

namespace phasor::cli {

Option preset_option();
Option option_for(const settings::Declaration& declared);

/// Appends the setting's option, and for a switch the one that turns it off again.
void add_options(const settings::Declaration& declared, std::vector<Option>& options);

/// `defaults` or the preset, changed by the other options. Throws UsageError.
settings::Settings settings_from(const Arguments& arguments, settings::Settings defaults = {});

/// Whether the pictures are blurred by a map, given or found.
bool has_depth(const Arguments& arguments, const settings::Settings& settings);

}  // namespace phasor::cli
