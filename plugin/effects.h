// Layer effects, and layers that are more than their pixels. GIMP 2.10 has little of either.
#pragma once

#include <optional>
#include <string>

#include "gegl/names.h"
#include "plugin/adapter.h"
#include "settings/settings.h"

namespace phasor::plugin {

/// The values of one of Phasor's effects.
struct Effect {
  settings::Settings settings;
  std::string scene = {};  ///< If there is one, it is a phasor:scene-blur.
  op::Frame frame = op::Frame::kSource;
};

/// One that is on a layer.
struct PlacedEffect : Effect {
  int place = 0;           ///< The number of effects above it.
  bool is_first = false;   ///< There is none below it.
  bool is_masked = false;  ///< Whoever has found that out sets this.
};

/// Whether GIMP lets a plug-in put an effect on the drawable.
bool takes_effects(Item drawable);

/// Whether GIMP itself has loaded the operations that effects are made of. `layer` takes effects.
bool knows_operations(Item layer);

/// GIMP limits it to the selection. Throws Error.
void add_effect(Item layer, const Effect& effect);

/// Phasor's topmost effect that is switched on, or else its topmost.
std::optional<PlacedEffect> find_effect(Item drawable);

/// Gives an effect other values, in a way that GIMP can undo, and switches it on.
/// Returns the layer, or the copy that has taken its place. Nothing may be selected. Throws Error.
Item change_effect(Item layer, const PlacedEffect& old, const Effect& effect);

/// Those that are switched off count too.
bool has_effects(Item drawable);

/// Whether this is a text, vector or link layer that GIMP's own filters refuse to merge into.
bool must_stay_editable(Item drawable);

/// Whether to keep what effects paint beyond a drawable's bounds, such as a shadow.
enum class Overflow { kCut, kKeep };

/// A copy of a drawable as its effects show it, but for the topmost few that are `left_out`, in its
/// own format and coordinates. Throws Error.
Ref<GeglBuffer> copy_with_effects(Item drawable, Overflow overflow, int left_out = 0);

/// The selection that GIMP has limited the effect at that place to, over the layer. Null if there
/// is none. Throws Error.
Ref<GeglBuffer> copy_effect_mask(Item layer, int place);

}  // namespace phasor::plugin
