// GEGL's entry points, and the only symbols that the module exports.
#include <gegl-plugin.h>

#include "gegl/operation.h"
#include "settings/declarations.h"

extern "C" {

G_MODULE_EXPORT const GeglModuleInfo* gegl_module_query(GTypeModule* /*module*/) {
  static const GeglModuleInfo info = {GEGL_MODULE_ABI_VERSION};
  return &info;
}

G_MODULE_EXPORT gboolean gegl_module_register(GTypeModule* module) {
  phasor::settings::bind_translations();
  phasor::op::register_filters(module);
  phasor::op::register_depth_of_field(module);
  return TRUE;
}
}
