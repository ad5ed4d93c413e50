// phasor:bokeh and phasor:focus-blur. They have no aux pad, because GIMP can only merge such an
// operation, and never keep it as a layer effect.
#include <glib/gi18n-lib.h>

#include "gegl/names.h"
#include "gegl/operation.h"
#include "gegl/state.h"

namespace phasor::op {
namespace {

gboolean process_filter(GeglOperation* operation, GeglOperationContext* context,
                        const char* /*pad*/, const GeglRectangle* roi, int level) {
  return process_with(operation, context, *roi, level);
}

struct Filter {
  const char* name;
  settings::Group group;
  const char* title;
  const char* description;
  const char* menu_label;
};

void initialize(void* type_class, const Filter& filter) {
  State::install(G_OBJECT_CLASS(type_class), filter.group);

  GeglOperationClass* operation = GEGL_OPERATION_CLASS(type_class);
  operation->prepare = prepare_picture;
  operation->get_bounding_box = bounding_box;
  operation->get_required_for_output = required_of_picture;
  operation->get_invalidated_by_change = invalidated_by_picture;
  operation->process = process_filter;
  // There must never be a version key: GIMP drops a saved effect whose version differs.
  gegl_operation_class_set_keys(operation,                                 //
                                "name", filter.name,                       //
                                "title", filter.title,                     //
                                "description", filter.description,         //
                                "categories", "blur",                      //
                                "gimp:menu-path", "<Image>/Filters/Blur",  //
                                "gimp:menu-label", filter.menu_label,      //
                                nullptr);
}

void initialize_bokeh(void* type_class, void* /*data*/) {
  initialize(type_class, {kBokeh, settings::Group::kLens, _("Phasor Bokeh"),
                          _("Blur as a lens does, turning lights into discs"),
                          _("Phasor Bokeh (On Canvas)...")});
}

void initialize_focus_blur(void* type_class, void* /*data*/) {
  initialize(type_class, {kFocusBlur, settings::Group::kShape, _("Phasor Focus Blur"),
                          _("Keep a band or an ellipse sharp, and let a lens blur grow around it"),
                          _("Phasor Focus Blur (On Canvas)...")});
}

}  // namespace

void register_filters(GTypeModule* module) {
  register_operation(module, "PhasorBokeh", GEGL_TYPE_OPERATION_FILTER, initialize_bokeh);
  register_operation(module, "PhasorFocusBlur", GEGL_TYPE_OPERATION_FILTER, initialize_focus_blur);
}

}  // namespace phasor::op
