#include "gegl/operation.h"

#include <exception>
#include <utility>

#include "gegl/buffers.h"
#include "gegl/state.h"
#include "image/error.h"

namespace phasor::op {
namespace {

/// Beyond GEGL's infinite plane, a rectangle's size would overflow.
GeglRectangle within_plane(const Rect& rect) {
  return to_gegl(rect & to_rect(gegl_rectangle_infinite_plane()));
}

bool is_endless(GeglOperation* operation) {
  const GeglRectangle extent = extent_of(operation, "input");
  return gegl_rectangle_is_infinite_plane(&extent) != FALSE;
}

/// Where lamps are looked for in an endless picture, for some of the result.
Rect surroundings(const pipeline::Pipeline& pipeline, const Rect& area) {
  constexpr int kSide = 512;
  return pipeline.photo_for(area).rounded_out({kSide, kSide}).grown({kSide, kSide});
}

}  // namespace

void register_operation(GTypeModule* module, const char* type_name, GType parent,
                        GClassInitFunc initialize_class) {
  GTypeQuery sizes;
  g_type_query(parent, &sizes);
  GTypeInfo info = {};
  info.class_size = sizes.class_size;
  info.instance_size = sizes.instance_size;
  info.class_init = initialize_class;
  g_type_module_register_type(module, parent, type_name, &info, GTypeFlags{});
}

GeglRectangle extent_of(GeglOperation* operation, const char* pad) {
  const GeglRectangle* extent = gegl_operation_source_get_bounding_box(operation, pad);
  return extent != nullptr ? *extent : GeglRectangle{};
}

GeglRectangle map_extent(GeglOperation* operation, const char* pad) {
  if (!gegl_node_has_pad(operation->node, pad)) return {};
  const GeglRectangle image = extent_of(operation, "input");
  const GeglRectangle map = extent_of(operation, pad);
  const bool endless =
      gegl_rectangle_is_infinite_plane(&image) || gegl_rectangle_is_infinite_plane(&map);
  return endless && !gegl_rectangle_is_empty(&map) ? image : map;
}

std::shared_ptr<const pipeline::Pipeline> pipeline_of(GeglOperation* operation, int level) {
  const auto has = [=](const char* pad) { return !to_rect(map_extent(operation, pad)).empty(); };
  const auto plan = State::of(operation).plan(
      {to_rect(extent_of(operation, "input")), has("aux"), has("aux2")}, level);
  return {plan, &plan->pipeline};
}

void prepare_picture(GeglOperation* operation) {
  State::of(operation).find_frame(operation->node);
  State::of(operation).forget_lamps();
  const Babl* format = working_format(gegl_operation_get_source_format(operation, "input"));
  gegl_operation_set_format(operation, "input", format);
  gegl_operation_set_format(operation, "output", format);
}

GeglRectangle bounding_box(GeglOperation* operation) {
  return within_plane(pipeline_of(operation)->bounds());
}

GeglRectangle required_of_picture(GeglOperation* operation, const char* /*pad*/,
                                  const GeglRectangle* roi) {
  const auto pipeline = pipeline_of(operation);
  if (!pipeline->needs_survey() || State::of(operation).knows_lamps())
    return to_gegl(pipeline->photo_for(to_rect(*roi)));
  return is_endless(operation) ? within_plane(surroundings(*pipeline, to_rect(*roi)))
                               : extent_of(operation, "input");
}

GeglRectangle invalidated_by_picture(GeglOperation* operation, const char* /*pad*/,
                                     const GeglRectangle* roi) {
  // Not cut to the bounds: what changed may be the picture's extent.
  return within_plane(pipeline_of(operation)->affected_by(to_rect(*roi)));
}

gboolean process_with(GeglOperation* operation, GeglOperationContext* context,
                      const GeglRectangle& roi, int level, const pipeline::Scene& on_pads) try {
  GObject* input = gegl_operation_context_get_object(context, "input");
  const Rect extent = to_rect(extent_of(operation, "input"));
  const auto plan = State::of(operation).plan(
      {extent, on_pads.depth != nullptr, on_pads.matte != nullptr}, level);
  if (plan->pipeline.changes_nothing() || input == nullptr) {
    gegl_operation_context_set_object(context, "output", input);
    return TRUE;
  }

  const Babl* format = gegl_operation_get_format(operation, "output");
  GeglBuffer* output = gegl_operation_context_get_target(context, "output");
  pipeline::Scene scene = plan->scene;
  if (on_pads.depth) scene.depth = on_pads.depth;
  if (on_pads.matte) scene.matte = on_pads.matte;
  scene.photo = {extent_at_level(extent, level), color_model(format),
                 reader(GEGL_BUFFER(input), format, level)};
  const Rect area = to_rect(roi).cells(1 << level);
  if (plan->pipeline.needs_survey()) {
    scene.survey =
        is_endless(operation)
            ? survey_lamps(scene, surroundings(plan->pipeline, area) & scene.photo.extent,
                           gegl_workers())
            : State::of(operation).lamps_in(scene, level);
  }
  plan->pipeline.render(scene, area, writer(output, format, level), gegl_workers());
  return TRUE;
} catch (const Error& error) {
  // Whether the settings suit a map shows only once it is read.
  State::of(operation).complain(error);
  gegl_operation_context_set_object(context, "output",
                                    gegl_operation_context_get_object(context, "input"));
  return TRUE;
} catch (const std::exception& error) {
  g_log("Phasor", G_LOG_LEVEL_WARNING, "the blur failed: %s", error.what());
  return FALSE;
}

}  // namespace phasor::op
