#include "tests/bench/gimp/built_in.h"

namespace phasor::plugin {

std::function<void()> built_in_blur(const Window& /*canvas*/, Item layer, int radius) {
  return [=] {
    GimpDrawableFilter* filter = gimp_drawable_filter_new(layer, "gegl:lens-blur", "");
    check(filter != nullptr);
    g_object_set(gimp_drawable_filter_get_config(filter), "radius", 1.0 * radius, nullptr);
    gimp_drawable_merge_filter(layer, filter);
  };
}

}  // namespace phasor::plugin
