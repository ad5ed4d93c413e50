// Effects that are not Phasor's.
#pragma once

#include "plugin/adapter.h"

namespace phasor::plugin {

inline GimpDrawableFilter* add_gegl_effect(Item drawable, const char* operation) {
  GimpDrawableFilter* effect = gimp_drawable_filter_new(drawable, operation, "");
  gimp_drawable_append_filter(drawable, effect);
  return effect;
}

}  // namespace phasor::plugin
