#include "tests/support/graph.h"

#include <stdexcept>

#include "gegl/connect.h"

namespace phasor::test {

Ref<GeglBuffer> to_buffer(const Picture& picture, const Babl* format) {
  const Babl* floats = babl_format(picture.channels == 1 ? "Y float" : "RGBA float");
  const GeglRectangle extent = op::to_gegl(picture.rect);
  Ref<GeglBuffer> buffer(gegl_buffer_new(&extent, format != nullptr ? format : floats));
  gegl_buffer_set(buffer.get(), &extent, 0, floats, picture.values.data(), GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

Graph::Graph(const char* operation, const Properties& properties, GeglBuffer* input,
             GeglBuffer* aux)
    : graph_(gegl_node_new()),
      node_(gegl_node_new_child(graph_.get(), "operation", operation, nullptr)) {
  if (!gegl_has_operation(operation)) throw std::runtime_error(std::string("no ") + operation);
  set(properties);
  if (input != nullptr)
    gegl_node_set(feed("input", "gegl:buffer-source"), "buffer", input, nullptr);
  if (aux != nullptr) gegl_node_set(feed("aux", "gegl:buffer-source"), "buffer", aux, nullptr);
}

void Graph::set(const Properties& properties) const {
  for (const auto& [name, value] : properties) {
    const GParamSpec* spec = gegl_node_find_property(node_, name.c_str());
    if (spec == nullptr) throw std::runtime_error("no property " + name);
    const auto assign = [&, key = name.c_str()](auto typed) {
      gegl_node_set(node_, key, typed, nullptr);
    };
    if (G_IS_PARAM_SPEC_ENUM(spec)) {
      GEnumClass* choices = G_PARAM_SPEC_ENUM(spec)->enum_class;
      assign(g_enum_get_value_by_nick(choices, std::get<std::string>(value).c_str())->value);
    } else if (G_IS_PARAM_SPEC_STRING(spec)) {
      assign(std::get<std::string>(value).c_str());
    } else if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
      assign(std::get<double>(value));
    } else {
      assign(static_cast<int>(std::get<double>(value)));
    }
  }
}

GeglNode* Graph::feed(const char* pad, const char* operation) const {
  GeglNode* source = gegl_node_new_child(graph_.get(), "operation", operation, nullptr);
  connect_pads(source, "output", node_, pad);
  return source;
}

Picture Graph::render(const Rect& rect, double scale) const {
  Picture picture(rect);
  const GeglRectangle roi = op::to_gegl(rect);
  gegl_node_blit(node_, scale, &roi, babl_format("RGBA float"), picture.values.data(),
                 GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  return picture;
}

Picture Graph::render_in_chunks(Size chunk) const {
  Picture picture(extent());
  for (const Rect& part : cut(picture.rect, chunk))
    copy(render(part).view(), picture.view().crop(part));
  return picture;
}

}  // namespace phasor::test
