#include "gegl/operation.h"

#include <exception>

#include "gegl/buffers.h"
#include "gegl/state.h"

namespace phasor::op {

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

void prepare_picture(GeglOperation* operation) {
  const Babl* format = working_format(gegl_operation_get_source_format(operation, "input"));
  gegl_operation_set_format(operation, "input", format);
  gegl_operation_set_format(operation, "output", format);
}

Regions regions_of(GeglOperation* operation, settings::Depth depth) {
  const Rect image = to_engine(extent_of(operation, "input"));
  const std::optional<settings::Blur> blur = State::of(operation).blur(image, depth, 0);
  return blur ? Regions{image, blur->bounds(), blur->margin(), blur->wraps()}
              : Regions{image, image};
}

void Request::render(const depth::DepthMap* map) const {
  blur.render(source, map, area, sink, gegl_workers());
}

gboolean process_with(GeglOperation* operation, GeglOperationContext* context,
                      const GeglRectangle& roi, int level, settings::Depth depth,
                      const std::function<void(const Request&)>& render) try {
  GObject* input = gegl_operation_context_get_object(context, "input");
  const Rect extent = to_engine(extent_of(operation, "input"));
  const std::optional<settings::Blur> blur = State::of(operation).blur(extent, depth, level);
  if (!blur || input == nullptr) {
    gegl_operation_context_set_object(context, "output", input);
    return TRUE;
  }

  const Babl* format = gegl_operation_get_format(operation, "output");
  GeglBuffer* output = gegl_operation_context_get_target(context, "output");
  const Source source = {extent_at_level(extent, level), color_model(format),
                         reader(GEGL_BUFFER(input), format, level)};
  render({*blur, source, to_engine(roi).cells(1 << level), writer(output, format, level)});
  return TRUE;
} catch (const std::exception& error) {
  g_log("Phasor", G_LOG_LEVEL_WARNING, "the blur failed: %s", error.what());
  return FALSE;
}

}  // namespace phasor::op
