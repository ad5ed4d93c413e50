// A drawable's effects, as libgimp 3 knows them.
#pragma once

#include <vector>

#include "plugin/adapter.h"

namespace phasor::plugin {

/// From the top down.
inline std::vector<GimpDrawableFilter*> effects_of(Item drawable) {
  const Owned<GimpDrawableFilter*> array(gimp_drawable_get_filters(drawable));
  std::vector<GimpDrawableFilter*> effects;
  for (GimpDrawableFilter** next = array.get(); next != nullptr && *next != nullptr; ++next)
    effects.push_back(*next);
  return effects;
}

inline GObject* config_of(GimpDrawableFilter* effect) {
  return G_OBJECT(gimp_drawable_filter_get_config(effect));
}

}  // namespace phasor::plugin
