#include "gegl/operation.h"

#include <exception>

#include "engine/bokeh.h"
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

gboolean process_with(GeglOperation* operation, GeglOperationContext* context,
                      const GeglRectangle& roi, int level,
                      const std::function<void(const Request&)>& render) try {
  GObject* input = gegl_operation_context_get_object(context, "input");
  engine::Rect extent = to_engine(extent_of(operation, "input"));
  std::optional<engine::Lens> lens = State::of(operation).lens();
  if (!lens || input == nullptr || extent.empty()) {
    gegl_operation_context_set_object(context, "output", input);
    return TRUE;
  }
  lens->radius /= 1 << level;

  const Babl* format = gegl_operation_get_format(operation, "output");
  GeglBuffer* output = gegl_operation_context_get_target(context, "output");
  render({*lens,
          {extent_at_level(extent, level), color_model(format),
           reader(GEGL_BUFFER(input), format, level)},
          to_engine(roi).cells(1 << level),
          writer(output, format, level)});
  return TRUE;
} catch (const std::exception& error) {
  g_log("Phasor", G_LOG_LEVEL_WARNING, "the blur failed: %s", error.what());
  return FALSE;
}

Regions even_regions(GeglOperation* operation) {
  const GeglRectangle image = extent_of(operation, "input");
  const std::optional<engine::Lens> lens = State::of(operation).lens();
  return lens ? Regions{image, lens->margin(), lens->margin(), lens->border} : Regions{image};
}

void blur_evenly(GeglOperation* operation, const Request& request) {
  State::of(operation)
      .plan<engine::Bokeh>(request.lens, request.source.extent)
      ->render(request.source, request.area, request.sink, gegl_workers());
}

}  // namespace phasor::op
