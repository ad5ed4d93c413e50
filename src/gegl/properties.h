// The settings as properties of GObjects: of the operations, and of GIMP's configuration objects.
#pragma once

#include <glib-object.h>

#include <initializer_list>
#include <string_view>
#include <vector>

#include "settings/declarations.h"
#include "settings/settings.h"

namespace phasor::op {

/// A new specification of an operation's property. Only the module may call this, because it
/// registers an enumeration's type.
GParamSpec* new_property(const settings::Declaration& setting);
/// The same for settings by name.
std::vector<GParamSpec*> new_properties(std::initializer_list<const char*> names);
/// The same for `shape` in an operation that always has one.
GParamSpec* new_shape_property();

/// A GValue holds a setting as its own type, or as text. set_value() throws Error.
void get_value(const settings::Settings& settings, std::string_view name, GValue* value);
void set_value(settings::Settings& settings, std::string_view name, const GValue* value);

/// The settings that `object` has properties for; the others have their defaults.
settings::Settings read_settings(GObject* object);
void write_settings(const settings::Settings& settings, GObject* object);

}  // namespace phasor::op
