#include "ui/order.h"

#include "base/owners.h"
#include "gegl/buffers.h"
#include "gegl/maps.h"
#include "settings/depth.h"

namespace phasor::ui {

Order make_order(const Subject& subject, const settings::Settings& settings, GeglBuffer* depth,
                 bool as_effect) {
  Order order{subject, settings, depth, as_effect};
  if (depth != nullptr && depth == subject.selection) {
    order.subject.selection = nullptr;
    order.settings.set_number("focus", 1);
    order.settings.set_number("focus-range", 0);
    order.settings.set_number("invert-depth", 0);
    order.settings.set_text("depth-units", "stored");
  }
  // Take the transparency out of a spread border, and a contained one is left.
  if (settings.text("border") == "spread" &&
      !babl_format_has_alpha(gegl_buffer_get_format(subject.pixels))) {
    order.settings.set_text("border", "contain");
  }
  return order;
}

GeglRectangle seen_area(const Order& order) {
  const Subject& subject = order.subject;
  const bool cropped = subject.selection != nullptr && order.as_effect && subject.effect_is_cropped;
  return cropped ? subject.selected : *gegl_buffer_get_extent(subject.pixels);
}

op::BufferBlur blur_of(const Order& order) {
  GeglBuffer* pixels = order.subject.pixels;
  const GeglRectangle seen = seen_area(order);
  if (gegl_rectangle_equal(&seen, gegl_buffer_get_extent(pixels))) {
    return {order.settings, pixels, order.depth};
  }
  return {order.settings, Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(pixels, &seen)).get()};
}

GeglRectangle changed_area(const Order& order, const op::BufferBlur& blur) {
  return changed_area(order, blur.extent());
}

GeglRectangle changed_area(const Order& order, const GeglRectangle& result) {
  if (order.subject.selection != nullptr) return order.subject.selected;
  return order.subject.can_grow ? result : *gegl_buffer_get_extent(order.subject.pixels);
}

Source source_of(GeglBuffer* picture) {
  const Babl* format = op::working_format(gegl_buffer_get_format(picture));
  return {op::to_engine(*gegl_buffer_get_extent(picture)), op::color_model(format),
          op::reader(picture, format, 0)};
}

double focus_at(const settings::Settings& settings, GeglBuffer* map, Point share) {
  const maps::RawMap stored = op::raw_map(map);
  return settings::focus_at(settings, decode_map(stored, detect_encoding(settings, stored)),
                            share.x, share.y);
}

}  // namespace phasor::ui
