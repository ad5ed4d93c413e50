// Layer effects, and layers that are more than their pixels. GIMP 2.10 has little of either.
#pragma once

#include <string>

#include "plugin/adapter.h"
#include "settings/settings.h"

namespace phasor::plugin {

/// Whether GIMP lets a plug-in put an effect on the drawable.
bool takes_effects(Item drawable);

/// Whether GIMP itself has loaded the operations that effects are made of. `layer` takes effects.
bool knows_operations(Item layer);

/// Throws Error.
void add_effect(Item layer, const settings::Settings& settings);

/// Those that are switched off count too.
bool has_effects(Item drawable);

/// Whether this is a text, vector or link layer that GIMP's own filters refuse to merge into.
bool must_stay_editable(Item drawable);

/// Whether to keep what effects paint beyond a drawable's bounds, such as a shadow.
enum class Overflow { kCut, kKeep };

/// A copy of a drawable as its effects show it, in its own format and coordinates.
/// Throws Error.
Ref<GeglBuffer> copy_with_effects(Item drawable, Overflow overflow);

}  // namespace phasor::plugin
