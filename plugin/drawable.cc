#include "plugin/drawable.h"

namespace phasor::plugin {

std::string name_of(Item item) {
  const Owned<char> name(gimp_item_get_name(item));
  check(name != nullptr);
  return name.get();
}

GeglRectangle selected_area(Item drawable) {
  GeglRectangle area{};
  const bool any =
      gimp_drawable_mask_intersect(drawable, &area.x, &area.y, &area.width, &area.height);
  return any ? area : GeglRectangle{};
}

Ref<GeglBuffer> open_pixels(Item drawable) {
  Ref<GeglBuffer> tiles(gimp_drawable_get_buffer(drawable));
  check(tiles != nullptr);
  return tiles;
}

Ref<GeglBuffer> copy_pixels(Item drawable) {
  return Ref<GeglBuffer>(gegl_buffer_dup(open_pixels(drawable).get()));
}

Ref<GeglBuffer> window_on(GeglBuffer* buffer, const GeglRectangle& area) {
  return Ref<GeglBuffer>(GEGL_BUFFER(
      g_object_new(GEGL_TYPE_BUFFER, "source", buffer, "shift-x", area.x, "shift-y", area.y, "x", 0,
                   "y", 0, "width", area.width, "height", area.height, nullptr)));
}

}  // namespace phasor::plugin
