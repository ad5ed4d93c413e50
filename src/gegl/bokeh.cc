// phasor:bokeh. It has no aux pad, because GIMP can only merge such an operation, and never keep
// it as a layer effect.
#include <glib/gi18n-lib.h>

#include "gegl/operation.h"
#include "gegl/properties.h"
#include "gegl/state.h"

namespace phasor::op {
namespace {

GeglRectangle bounding_box(GeglOperation* operation) { return even_regions(operation).bounds(); }

GeglRectangle required(GeglOperation* operation, const char* /*pad*/, const GeglRectangle* roi) {
  return even_regions(operation).required_for(*roi);
}

GeglRectangle invalidated(GeglOperation* operation, const char* /*pad*/, const GeglRectangle* roi) {
  return even_regions(operation).invalidated_by(*roi);
}

gboolean process(GeglOperation* operation, GeglOperationContext* context, const char* /*pad*/,
                 const GeglRectangle* roi, int level) {
  return process_with(operation, context, *roi, level,
                      [&](const Request& request) { blur_evenly(operation, request); });
}

void initialize_class(void* type_class, void* /*data*/) {
  State::install(G_OBJECT_CLASS(type_class), lens_properties());

  GeglOperationClass* operation = GEGL_OPERATION_CLASS(type_class);
  operation->prepare = prepare_picture;
  operation->get_bounding_box = bounding_box;
  operation->get_required_for_output = required;
  operation->get_invalidated_by_change = invalidated;
  operation->process = process;
  // There must never be a version key: GIMP drops a saved effect whose version differs.
  gegl_operation_class_set_keys(operation,                   //
                                "name", "phasor:bokeh",      //
                                "title", _("Phasor Bokeh"),  //
                                "description",
                                _("Blur as a lens does, turning lights into discs"),  //
                                "categories", "blur",                                 //
                                "gimp:menu-path", "<Image>/Filters/Blur",             //
                                "gimp:menu-label", _("Phasor Bokeh (On Canvas)..."),  //
                                nullptr);
}

}  // namespace

void register_bokeh(GTypeModule* module) {
  register_operation(module, "PhasorBokeh", GEGL_TYPE_OPERATION_FILTER, initialize_class);
}

}  // namespace phasor::op
