#include "plugin/drawable.h"

namespace phasor::plugin {

std::string name_of(Item item) {
  const Owned<char> name(gimp_item_get_name(item));
  check(name != nullptr);
  return name.get();
}

bool passes_through(Item drawable) {
  return gimp_item_is_group(drawable) &&
         gimp_layer_get_mode(drawable) == GIMP_LAYER_MODE_PASS_THROUGH;
}

std::vector<Item> backdrop_of(Item drawable) {
  std::vector<Item> layers;
  const Image image = gimp_item_get_image(drawable);
  for (Item group = drawable; group != kNoItem && passes_through(group);
       group = gimp_item_get_parent(group)) {
    const Item parent = gimp_item_get_parent(group);
    const std::vector<Item> siblings = parent == kNoItem ? top_layers(image) : children(parent);
    layers.insert(layers.end(), siblings.begin() + gimp_image_get_item_position(image, group) + 1,
                  siblings.end());
  }
  std::erase_if(layers, [](Item layer) { return !gimp_item_get_visible(layer); });
  return layers;
}

GeglRectangle picture_bounds(Item drawable) {
  GeglRectangle all = bounds(drawable);
  for (const Item layer : backdrop_of(drawable)) {
    const GeglRectangle own = bounds(layer);
    gegl_rectangle_bounding_box(&all, &all, &own);
  }
  return all;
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
