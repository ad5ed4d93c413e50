// Between the grain's settings and the engine.
#pragma once

#include "engine/grain/grain.h"
#include "settings/settings.h"

namespace phasor::settings {

grain::Grain grain_of(const Settings& settings);

/// Sets `grain`, `grain-size` and `grain-color` to the noise of a picture at its full size. Returns
/// false and changes nothing if it has no part to measure: it is tiny, transparent or all clipped.
bool match_grain(Settings& settings, const Source& picture);

}  // namespace phasor::settings
