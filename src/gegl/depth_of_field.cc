// phasor:depth-of-field, with its depth map on the aux pad.
#include <glib/gi18n-lib.h>

#include <string_view>

#include "gegl/buffers.h"
#include "gegl/names.h"
#include "gegl/operation.h"
#include "gegl/state.h"

namespace phasor::op {
namespace {

using settings::Depth;

/// The part of the map that is stretched over the picture; empty if there is no map. Nothing
/// endless can be stretched or stretched over, so such a map or picture is taken where it lies.
GeglRectangle map_extent(GeglOperation* operation) {
  const GeglRectangle image = extent_of(operation, "input");
  const GeglRectangle map = extent_of(operation, "aux");
  const bool endless =
      gegl_rectangle_is_infinite_plane(&image) || gegl_rectangle_is_infinite_plane(&map);
  return endless && !gegl_rectangle_is_empty(&map) ? image : map;
}

/// Whether each pixel of the map belongs to the pixel of the picture at the same place.
bool map_is_aligned(GeglOperation* operation) {
  return to_engine(map_extent(operation)) == to_engine(extent_of(operation, "input"));
}

Depth depth_of(GeglOperation* operation) {
  return to_engine(map_extent(operation)).empty() ? Depth::kNone : Depth::kMap;
}

Regions regions(GeglOperation* operation) { return regions_of(operation, depth_of(operation)); }

void prepare(GeglOperation* operation) {
  prepare_picture(operation);
  gegl_operation_set_format(operation, "aux",
                            depth_format(gegl_operation_get_source_format(operation, "aux")));
}

GeglRectangle bounding_box(GeglOperation* operation) { return regions(operation).bounds(); }

GeglRectangle required(GeglOperation* operation, const char* pad, const GeglRectangle* roi) {
  if (pad == std::string_view("aux") && !map_is_aligned(operation)) return map_extent(operation);
  return regions(operation).required_for(*roi);
}

GeglRectangle invalidated(GeglOperation* operation, const char* pad, const GeglRectangle* roi) {
  if (pad == std::string_view("aux") && !map_is_aligned(operation)) return bounding_box(operation);
  return regions(operation).invalidated_by(*roi);
}

gboolean process(GeglOperation* operation, GeglOperationContext* context, const char* /*pad*/,
                 const GeglRectangle* roi, int level) {
  GObject* aux = gegl_operation_context_get_object(context, "aux");
  const Depth depth = aux != nullptr ? depth_of(operation) : Depth::kNone;
  return process_with(operation, context, *roi, level, depth, [&](const Request& request) {
    if (depth == Depth::kNone) return request.render();
    const engine::DepthMap map = {
        extent_at_level(to_engine(map_extent(operation)), level),
        reader(GEGL_BUFFER(aux), gegl_operation_get_format(operation, "aux"), level)};
    request.render(&map);
  });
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
