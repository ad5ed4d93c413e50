// GEGL's entry points, and the only symbols that the module exports.
#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

#include "gegl/operation.h"

extern "C" {

G_MODULE_EXPORT const GeglModuleInfo* gegl_module_query(GTypeModule* /*module*/) {
  static const GeglModuleInfo info = {GEGL_MODULE_ABI_VERSION};
  return &info;
}

G_MODULE_EXPORT gboolean gegl_module_register(GTypeModule* module) {
  bindtextdomain(GETTEXT_PACKAGE, PHASOR_LOCALE_DIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  phasor::op::register_bokeh(module);
  phasor::op::register_depth_of_field(module);
  return TRUE;
}
}
