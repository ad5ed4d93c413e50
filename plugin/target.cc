#include "plugin/target.h"

#include <glib/gi18n-lib.h>

#include "gegl/maps.h"
#include "plugin/drawable.h"
#include "plugin/effects.h"

namespace phasor::plugin {

void check_changeable(Item drawable) {
  if (!gimp_item_is_valid(drawable)) throw Error(_("The layer is no longer there."));
  const Item owner =
      gimp_item_is_layer_mask(drawable) ? Item(gimp_layer_from_mask(drawable)) : drawable;
  if (gimp_item_get_lock_content(owner)) throw Error(_("The layer's pixels are locked."));
  if (inherits_lock(owner, gimp_item_get_lock_content)) {
    throw Error(_("The layer is in a group whose pixels are locked."));
  }
}

Target::Target(Item drawable)
    : drawable_(drawable),
      image_(gimp_item_get_image(drawable)),
      place_(picture_bounds(drawable)),
      format_(gimp_drawable_get_format(drawable)) {
  check(format_ != nullptr);
}

Snapshot Target::open_pixels() const {
  if (!gimp_item_is_layer(drawable_)) return {nullptr, copy_pixels()};
  // Within GIMP a copy costs next to nothing, and the user can neither paint on it nor delete it.
  const Item copy = gimp_layer_copy(drawable_);
  check(copy != kNoItem);
  const std::shared_ptr<const void> keeper(nullptr,
                                           [copy](const void*) { gimp_item_delete(copy); });
  return {keeper, as_drawable(plugin::open_pixels(copy).get())};
}

ui::Drawable Target::copy_pixels() const {
  return as_drawable(plugin::copy_pixels(drawable_).get());
}

ui::Drawable Target::copy_with_effects(int left_out) const {
  const Ref<GeglBuffer> pixels = plugin::copy_with_effects(drawable_, Overflow::kKeep, left_out);
  const GeglRectangle area = *gegl_buffer_get_extent(pixels.get());
  const bool starts_outside = area.x != 0 || area.y != 0;
  ui::Drawable drawable =
      as_drawable(starts_outside ? window_on(pixels.get(), area).get() : pixels.get());
  drawable.scene.frame = rect_of(size()).shifted(-area.x, -area.y);
  return drawable;
}

std::optional<pipeline::Selection> Target::copy_selection() const {
  if (gimp_selection_is_empty(image_) || gimp_item_is_selection(drawable_)) return std::nullopt;
  const Ref<GeglBuffer> whole = plugin::copy_pixels(gimp_image_get_selection(image_));
  gboolean any = FALSE;
  Rect box;
  check(gimp_selection_bounds(image_, &any, &box.x.begin, &box.y.begin, &box.x.end, &box.y.end));
  return pipeline::Selection(op::raw_map(window_on(whole.get(), place_).get()),
                             box.shifted(-place_.x, -place_.y) & rect_of(size()));
}

void Target::check_unchanged() const {
  if (!gimp_item_is_valid(drawable_)) throw Error(_("The layer is no longer there."));
  const GeglRectangle now = picture_bounds(drawable_);
  if (Size{now.width, now.height} != size() || gimp_drawable_get_format(drawable_) != format_) {
    throw Error(_("The layer has been resized or converted, so it was not blurred."));
  }
}

ui::Drawable Target::as_drawable(GeglBuffer* pixels) const {
  ui::Drawable drawable(pixels);
  drawable.scene.may_be_transparent = babl_format_has_alpha(gegl_buffer_get_format(pixels));
  const bool is_layer = gimp_item_is_layer(drawable_);
  drawable.keeps_alpha = is_layer && (alpha_is_locked(drawable_) ||
                                      !gimp_image_get_component_active(image_, GIMP_CHANNEL_ALPHA));
  drawable.can_grow = is_layer && !drawable.keeps_alpha && !position_is_locked(drawable_) &&
                      !gimp_layer_is_floating_sel(drawable_) && !passes_through(drawable_);
  return drawable;
}

}  // namespace phasor::plugin
