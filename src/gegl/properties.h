// The settings as properties of GObjects: of the operations, and of GIMP's configuration objects.
#pragma once

#include <glib-object.h>

#include "settings/declarations.h"
#include "settings/settings.h"

namespace phasor::op {

/// A new specification of an operation's property. Only the module may call this, because it
/// registers an enumeration's type.
GParamSpec* new_property(const settings::Declaration& setting);

/// A GValue holds a setting as its own type, or as text. set_value() throws Error.
void get_value(const settings::Settings& settings, const char* name, GValue* value);
void set_value(settings::Settings& settings, const char* name, const GValue* value);

/// The settings that `object` has properties for; the others have their defaults.
settings::Settings read_settings(GObject* object);
void write_settings(const settings::Settings& settings, GObject* object);

}  // namespace phasor::op
