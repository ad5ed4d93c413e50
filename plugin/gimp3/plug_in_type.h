// The subclass of GimpPlugIn that libgimp 3 wants every plug-in to define.
#pragma once

#include "plugin/adapter.h"

namespace phasor::plugin {

/// `kQuery` lists the names of the procedures, and `kCreate` describes each.
template <GList* (*kQuery)(GimpPlugIn*), GimpProcedure* (*kCreate)(GimpPlugIn*, const char*)>
GType plug_in_type() {
  const GClassInitFunc initialize_class = [](gpointer type_class, gpointer) {
    GimpPlugInClass* methods = GIMP_PLUG_IN_CLASS(type_class);
    methods->query_procedures = kQuery;
    methods->create_procedure = kCreate;
    // libgimp would look only beside the executable, and complain if nothing is there.
    methods->set_i18n = nullptr;
  };
  return g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "PhasorPlugIn", sizeof(GimpPlugInClass),
                                       initialize_class, sizeof(GimpPlugIn), nullptr, GTypeFlags{});
}

}  // namespace phasor::plugin
