// From settings to the engine's lens.
#pragma once

#include "engine/lens/lens.h"
#include "settings/settings.h"

namespace phasor::settings {

/// Throws an Error that names the cause if a setting's text cannot be used.
lens::Lens lens_of(const Settings& settings);

}  // namespace phasor::settings
