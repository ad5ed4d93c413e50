// The subclass of GimpPlugIn that libgimp 3 wants every plug-in to define.
#pragma once

#include "plugin/adapter.h"

namespace phasor::plugin {

/// For a plug-in with one procedure, called `kName`, which `kCreate` describes.
template <const char* kName, GimpProcedure* (*kCreate)(GimpPlugIn*, const char*)>
GType plug_in_type() {
  const GClassInitFunc initialize_class = [](gpointer type_class, gpointer) {
    GimpPlugInClass* methods = GIMP_PLUG_IN_CLASS(type_class);
    methods->query_procedures = [](GimpPlugIn*) { return g_list_append(nullptr, g_strdup(kName)); };
    methods->create_procedure = kCreate;
    // libgimp looks only beside the executable. The catalogue is shared with the operations.
    methods->set_i18n = nullptr;
  };
  return g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "PhasorPlugIn", sizeof(GimpPlugInClass),
                                       initialize_class, sizeof(GimpPlugIn), nullptr, GTypeFlags{});
}

}  // namespace phasor::plugin
