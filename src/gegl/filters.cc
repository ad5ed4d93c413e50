// phasor:bokeh, phasor:focus-blur and phasor:scene-blur. They have no aux pad, because GIMP can
// only merge such an operation, and never keep it as a layer effect.
#include <glib/gi18n-lib.h>

#include <vector>

#include "gegl/buffers.h"
#include "gegl/names.h"
#include "gegl/operation.h"
#include "gegl/properties.h"
#include "gegl/state.h"

namespace phasor::op {
namespace {

gboolean process_filter(GeglOperation* operation, GeglOperationContext* context,
                        const char* /*pad*/, const GeglRectangle* roi, int level) {
  return process_with(operation, context, *roi, level);
}

/// GIMP asks for ever smaller chunks the longer each takes, and refining a depth costs about the
/// same for any small chunk. So whole blocks are rendered, and GEGL keeps them.
GeglRectangle whole_blocks(GeglOperation* operation, const GeglRectangle* roi) {
  constexpr Size kBlock = {2048, 1024};
  const GeglRectangle all = bounding_box(operation);
  if (gegl_rectangle_is_infinite_plane(&all)) return *roi;
  return to_gegl((to_rect(*roi) & to_rect(all)).rounded_out(kBlock) & to_rect(all));
}

GParamSpec* new_frame_property() {
  return new_property({.name = kFrameProperty,
                       .label = _("Measure on"),
                       .description = _("What shapes, maps and a radius in percent go by: all of "
                                        "the input, or the layer before any shadow or selection"),
                       .type = settings::Type::kChoice,
                       .choices = {{"input", _("The input")}, {"source", _("The layer")}}});
}

GParamSpec* new_scene_property() {
  GParamSpec* spec =
      new_property({kSceneProperty, _("Scene"),
                    _("The depth, the matte and the strokes, as Phasor's dialog stores them"),
                    settings::Type::kText});
  gegl_param_spec_set_property_key(spec, "visible", "0");
  return spec;
}

/// `first`, and then the place and the size of a shape.
std::vector<GParamSpec*> with_shape(std::vector<GParamSpec*> first) {
  for (GParamSpec* spec :
       new_properties({"center-x", "center-y", "size", "stretch", "angle", "falloff"})) {
    first.push_back(spec);
  }
  return first;
}

struct Filter {
  const char* name;
  const char* title;
  const char* description;
  const char* menu_label;  ///< May be null.
  std::vector<GParamSpec*> before_lens = {};
  std::vector<GParamSpec*> after_lens = {};
};

void initialize(void* type_class, Filter filter) {
  filter.after_lens.push_back(new_frame_property());
  State::install(G_OBJECT_CLASS(type_class), filter.before_lens, filter.after_lens);

  GeglOperationClass* operation = GEGL_OPERATION_CLASS(type_class);
  operation->prepare = prepare_picture;
  operation->get_bounding_box = bounding_box;
  operation->get_required_for_output = required_of_picture;
  operation->get_invalidated_by_change = invalidated_by_picture;
  operation->process = process_filter;
  // There must never be a version key: GIMP drops a saved effect whose version differs.
  gegl_operation_class_set_keys(operation,                          //
                                "name", filter.name,                //
                                "title", filter.title,              //
                                "description", filter.description,  //
                                "categories", "blur",               //
                                nullptr);
  if (filter.menu_label == nullptr) return;
  gegl_operation_class_set_keys(operation,                                 //
                                "gimp:menu-path", "<Image>/Filters/Blur",  //
                                "gimp:menu-label", filter.menu_label,      //
                                nullptr);
}

void initialize_bokeh(void* type_class, void* /*data*/) {
  initialize(type_class,
             {kBokeh, _("Phasor Bokeh"), _("Blur as a lens does, turning lights into discs"),
              _("Phasor Bokeh (On Canvas)...")});
}

void initialize_focus_blur(void* type_class, void* /*data*/) {
  initialize(type_class,
             {kFocusBlur, _("Phasor Focus Blur"),
              _("Keep a band or an ellipse sharp, and let a lens blur grow around it"),
              _("Phasor Focus Blur (On Canvas)..."), with_shape({new_shape_property()})});
}

void initialize_scene_blur(void* type_class, void* /*data*/) {
  initialize(
      type_class,
      {kSceneBlur, _("Phasor Scene Blur"),
       _("Blur by the depth, the matte and the strokes that Phasor's dialog stored in it"), nullptr,
       new_properties(
           {"focus", "focus-range", "near-blur", "invert-depth", "depth-refine", "auto-matte"}),
       with_shape({new_scene_property(), new_property(settings::declaration("shape"))})});
  GEGL_OPERATION_CLASS(type_class)->get_cached_region = whole_blocks;
}

}  // namespace

void register_filters(GTypeModule* module) {
  register_operation(module, "PhasorBokeh", GEGL_TYPE_OPERATION_FILTER, initialize_bokeh);
  register_operation(module, "PhasorFocusBlur", GEGL_TYPE_OPERATION_FILTER, initialize_focus_blur);
  register_operation(module, "PhasorSceneBlur", GEGL_TYPE_OPERATION_FILTER, initialize_scene_blur);
}

}  // namespace phasor::op
