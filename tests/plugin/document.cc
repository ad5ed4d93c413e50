#include "tests/plugin/document.h"

#include "tests/plugin/harness.h"

namespace phasor::plugin {

Ref<GeglBuffer> pixels_of(Item drawable) {
  return ui::copy_of(Ref<GeglBuffer>(gimp_drawable_get_buffer(drawable)).get());
}

Ref<GeglBuffer> visible_pixels(Image image) {
  const Item layer = gimp_layer_new_from_visible(image, image, "Visible");
  Ref<GeglBuffer> pixels = pixels_of(layer);
  gimp_item_delete(layer);
  return pixels;
}

Ref<GeglBuffer> shown_at(Image image, const GeglRectangle& area) {
  const Ref<GeglBuffer> canvas = visible_pixels(image);
  return ui::copy_of(Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(canvas.get(), &area)).get());
}

void paint(Item drawable, const ui::Painter& painter) {
  ui::paint(Ref<GeglBuffer>(gimp_drawable_get_buffer(drawable)).get(), painter);
  const GeglRectangle place = bounds(drawable);
  gimp_drawable_update(drawable, 0, 0, place.width, place.height);
}

Document::Document(Size size) : image_(gimp_image_new(size.x, size.y, GIMP_RGB)) {}

Document::Document(GimpImageBaseType type, GimpPrecision precision)
    : image_(gimp_image_new_with_precision(kSize.x, kSize.y, type, precision)),
      grey_(type == GIMP_GRAY) {}

Document::~Document() {
  if (gimp_image_is_valid(image_)) gimp_image_delete(image_);
}

Item Document::add_layer(const ui::Painter& painter, GeglRectangle place) const {
  if (place.width == 0) place = {0, 0, canvas_size(image_).x, canvas_size(image_).y};
  const Item layer =
      gimp_layer_new(image_, "Picture", place.width, place.height,
                     grey_ ? GIMP_GRAYA_IMAGE : GIMP_RGBA_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
  gimp_image_insert_layer(image_, layer, kNoItem, 0);
  gimp_layer_set_offsets(layer, place.x, place.y);
  paint(layer, painter);
  return layer;
}

Item Document::group(Item item) const {
  const Item group = new_group(image_);
  gimp_image_insert_layer(image_, group, kNoItem, 0);
  gimp_image_reorder_item(image_, item, group, 0);
  return group;
}

void Document::select(const GeglRectangle& area, double feather) const {
  gimp_image_select_rectangle(image_, GIMP_CHANNEL_OP_REPLACE, area.x, area.y, area.width,
                              area.height);
  if (feather > 0) gimp_selection_feather(image_, feather);
}

Ref<GeglBuffer> Document::selection(const GeglRectangle& area) const {
  const Ref<GeglBuffer> whole = pixels_of(gimp_image_get_selection(image_));
  return ui::copy_of(Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(whole.get(), &area)).get());
}

}  // namespace phasor::plugin
