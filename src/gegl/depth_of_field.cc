// phasor:depth-of-field, with its depth map on the aux pad.
#include <glib/gi18n-lib.h>

#include <string_view>

#include "gegl/buffers.h"
#include "gegl/maps.h"
#include "gegl/names.h"
#include "gegl/operation.h"
#include "gegl/state.h"

namespace phasor::op {
namespace {

/// Whether each pixel of the map belongs to the pixel of the picture at the same place.
bool map_is_aligned(GeglOperation* operation) {
  return to_rect(map_extent(operation)) == to_rect(extent_of(operation, "input"));
}

/// Whether the map's encoding depends on all of it. An endless map is taken as stored.
bool map_is_examined(GeglOperation* operation) {
  const GeglRectangle map = map_extent(operation);
  return State::of(operation).settings().text("depth-units") != "stored" &&
         !gegl_rectangle_is_infinite_plane(&map);
}

/// GEGL calls this after any change to the node or to what feeds it, and not for each chunk.
void prepare(GeglOperation* operation) {
  State::of(operation).forget_encoding();
  prepare_picture(operation);
  gegl_operation_set_format(operation, "aux",
                            map_format(gegl_operation_get_source_format(operation, "aux")));
}

GeglRectangle required(GeglOperation* operation, const char* pad, const GeglRectangle* roi) {
  if (pad != std::string_view("aux")) return required_of_picture(operation, pad, roi);
  const bool unseen = map_is_examined(operation) && !State::of(operation).knows_encoding();
  if (unseen || !map_is_aligned(operation)) return map_extent(operation);
  return to_gegl(pipeline_of(operation)->map_for(to_rect(*roi)));
}

GeglRectangle invalidated(GeglOperation* operation, const char* pad, const GeglRectangle* roi) {
  if (pad == std::string_view("aux") &&
      (map_is_examined(operation) || !map_is_aligned(operation))) {
    return bounding_box(operation);
  }
  return invalidated_by_picture(operation, pad, roi);
}

gboolean process(GeglOperation* operation, GeglOperationContext* context, const char* /*pad*/,
                 const GeglRectangle* roi, int level) {
  GObject* aux = gegl_operation_context_get_object(context, "aux");
  const Rect extent = to_rect(map_extent(operation));
  if (aux == nullptr || extent.empty()) return process_with(operation, context, *roi, level);

  // After the first chunk, the buffer holds only a part of the map, so the node keeps its encoding.
  auto depth = std::make_shared<pipeline::Depth>();
  depth->raw =
      raw_map(GEGL_BUFFER(aux), gegl_operation_get_format(operation, "aux"), extent, level);
  depth->encoding = [=, raw = depth->raw](maps::DepthUnits units) {
    return map_is_examined(operation) ? State::of(operation).encoding(raw, units, level)
                                      : maps::Encoding();
  };
  return process_with(operation, context, *roi, level, depth);
}

void initialize_class(void* type_class, void* /*data*/) {
  State::install(G_OBJECT_CLASS(type_class), settings::Group::kDepthMap);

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
                                _("Blur by distance, given a depth map in which white is near"),  //
                                "categories", "blur",                                             //
                                nullptr);
}

}  // namespace

void register_depth_of_field(GTypeModule* module) {
  register_operation(module, "PhasorDepthOfField", GEGL_TYPE_OPERATION_COMPOSER, initialize_class);
}

}  // namespace phasor::op
