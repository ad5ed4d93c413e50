// The GEGL operations as their clients see them. Call gegl_init() before using them.
#pragma once

#include <gegl.h>

#include <span>
#include <string_view>

namespace phasor::settings {

inline constexpr const char* kBokeh = "phasor:bokeh";
inline constexpr const char* kDepthOfField = "phasor:depth-of-field";

/// Tells gettext where Phasor's translations are.
void bind_translations();

/// Throws an Error that lists the folders GEGL searched, unless it found `operation` there.
void require_operation(const char* operation);

/// Every setting, in the order of declaration. These are known even if the module is missing.
std::span<GParamSpec* const> properties();

/// The setting of that name. Throws Error if there is none.
GParamSpec* property(std::string_view name);

/// Whether a setting has an effect only where there is a depth map.
bool needs_depth(const GParamSpec* spec);

/// The values of an enumeration, numbered from 0; empty for any other kind of setting.
std::span<const GEnumValue> choices(const GParamSpec* spec);

}  // namespace phasor::settings
