// phasor:depth-of-field, with its depth map on the aux pad and its matte on aux2.
#include <glib/gi18n-lib.h>

#include <optional>
#include <string_view>

#include "gegl/buffers.h"
#include "gegl/maps.h"
#include "gegl/names.h"
#include "gegl/operation.h"
#include "gegl/properties.h"
#include "gegl/state.h"

namespace phasor::op {
namespace {

constexpr const char* kMapPad = "aux";
constexpr const char* kMattePad = "aux2";

bool is_for(const char* pad, std::string_view name) { return pad == name; }

/// Whether each pixel of a map belongs to the pixel of the picture at the same place.
bool is_aligned(GeglOperation* operation, const char* pad) {
  return to_rect(map_extent(operation, pad)) == to_rect(extent_of(operation, "input"));
}

/// Whether a map's encoding depends on all of it. An endless map is taken as stored.
bool is_examined(GeglOperation* operation, const char* pad) {
  const GeglRectangle map = map_extent(operation, pad);
  if (gegl_rectangle_is_infinite_plane(&map)) return false;
  if (is_for(pad, kMapPad)) return State::of(operation).settings().text("depth-units") != "stored";
  const Babl* format = gegl_operation_get_source_format(operation, pad);
  return format != nullptr && babl_format_has_alpha(format) != 0;  // It may be a cut-out.
}

/// GEGL calls this after any change to the node or to what feeds it, and not for each chunk.
void prepare(GeglOperation* operation) {
  State::of(operation).forget_maps();
  prepare_picture(operation);
  for (const char* pad : {kMapPad, kMattePad}) {
    gegl_operation_set_format(operation, pad,
                              map_format(gegl_operation_get_source_format(operation, pad)));
  }
}

GeglRectangle required(GeglOperation* operation, const char* pad, const GeglRectangle* roi) {
  if (is_for(pad, "input")) return required_of_picture(operation, pad, roi);
  const State& state = State::of(operation);
  const bool is_known = is_for(pad, kMapPad) ? state.knows_encoding() : state.knows_survey();
  if ((is_examined(operation, pad) && !is_known) || !is_aligned(operation, pad))
    return map_extent(operation, pad);
  const auto pipeline = pipeline_of(operation);
  return to_gegl(is_for(pad, kMapPad) ? pipeline->map_for(to_rect(*roi))
                                      : pipeline->matte_for(to_rect(*roi)));
}

GeglRectangle invalidated(GeglOperation* operation, const char* pad, const GeglRectangle* roi) {
  if (!is_for(pad, "input") && (is_examined(operation, pad) || !is_aligned(operation, pad)))
    return bounding_box(operation);
  return invalidated_by_picture(operation, pad, roi);
}

std::optional<maps::RawMap> map_on(GeglOperation* operation, GeglOperationContext* context,
                                   const char* pad, int level) {
  GObject* buffer = gegl_operation_context_get_object(context, pad);
  const Rect extent = to_rect(map_extent(operation, pad));
  if (buffer == nullptr || extent.empty()) return std::nullopt;
  return raw_map(GEGL_BUFFER(buffer), gegl_operation_get_format(operation, pad), extent, level);
}

/// After the first chunk, a buffer holds only a part of its map, so the node keeps the encodings.
gboolean process(GeglOperation* operation, GeglOperationContext* context, const char* /*pad*/,
                 const GeglRectangle* roi, int level) {
  State& state = State::of(operation);
  pipeline::Scene scene;
  if (const auto raw = map_on(operation, context, kMapPad, level)) {
    const auto encoding = [=, &state](maps::DepthUnits units) {
      return is_examined(operation, kMapPad) ? state.encoding(*raw, units, level)
                                             : maps::Encoding();
    };
    scene.depth =
        std::make_shared<pipeline::Depth>(pipeline::Depth{.raw = *raw, .encoding = encoding});
  }
  if (const auto raw = map_on(operation, context, kMattePad, level)) {
    const maps::MatteSurvey survey =
        is_examined(operation, kMattePad) ? state.survey(*raw, level) : maps::MatteSurvey();
    scene.matte = std::make_shared<pipeline::Matte>(pipeline::Matte{decode_matte(*raw, survey)});
  }
  return process_with(operation, context, *roi, level, scene);
}

void initialize_class(void* type_class, void* /*data*/) {
  State::install(G_OBJECT_CLASS(type_class),
                 new_properties({"focus", "focus-range", "near-blur", "invert-depth", "depth-units",
                                 "depth-near", "depth-far", "depth-refine"}));

  GeglOperationClass* operation = GEGL_OPERATION_CLASS(type_class);
  operation->prepare = prepare;
  operation->get_bounding_box = bounding_box;
  operation->get_required_for_output = required;
  operation->get_invalidated_by_change = invalidated;
  operation->process = process;
  gegl_operation_class_set_keys(operation,                            //
                                "name", kDepthOfField,                //
                                "title", _("Phasor Depth of Field"),  //
                                "description",
                                _("Blur by distance, given a depth map in which white is near, and "
                                  "perhaps a matte of the subject"),  //
                                "categories", "blur",                 //
                                nullptr);
}

}  // namespace

void register_depth_of_field(GTypeModule* module) {
  register_operation(module, "PhasorDepthOfField", GEGL_TYPE_OPERATION_COMPOSER3, initialize_class);
}

}  // namespace phasor::op
