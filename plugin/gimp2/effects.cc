#include "plugin/effects.h"

#include <glib/gi18n-lib.h>

#include "plugin/drawable.h"

namespace phasor::plugin {

bool takes_effects(Item) { return false; }
bool knows_operations(Item) { return false; }
bool has_effects(Item) { return false; }
bool must_stay_editable(Item) { return false; }

void add_effect(Item, const settings::Settings&) { throw Error(_("Layer effects need GIMP 3.")); }

Ref<GeglBuffer> copy_with_effects(Item drawable, Overflow) { return copy_pixels(drawable); }

}  // namespace phasor::plugin
