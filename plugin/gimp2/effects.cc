#include "plugin/effects.h"

#include <glib/gi18n-lib.h>

#include "plugin/drawable.h"

namespace phasor::plugin {

bool takes_effects(Item) { return false; }
bool knows_operations(Item) { return false; }
bool has_effects(Item) { return false; }
bool must_stay_editable(Item) { return false; }
std::optional<PlacedEffect> find_effect(Item) { return std::nullopt; }

void add_effect(Item, const Effect&) { throw Error(_("Layer effects need GIMP 3.")); }
Item change_effect(Item, const PlacedEffect&, const Effect&) {
  throw Error(_("Layer effects need GIMP 3."));
}

Ref<GeglBuffer> copy_with_effects(Item drawable, Overflow, int) { return copy_pixels(drawable); }
Ref<GeglBuffer> copy_effect_mask(Item, int) { return nullptr; }

}  // namespace phasor::plugin
