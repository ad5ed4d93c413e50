#include "plugin/target.h"

#include <glib/gi18n-lib.h>

#include <utility>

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
      place_(bounds(drawable)),
      format_(gimp_drawable_get_format(drawable)) {
  check(format_ != nullptr);
}

ui::Subject Target::open_pixels() {
  return subject_of(plugin::open_pixels(drawable_), plugin::open_pixels);
}

ui::Subject Target::copy_pixels() {
  return subject_of(plugin::copy_pixels(drawable_), plugin::copy_pixels);
}

ui::Subject Target::copy_with_effects() {
  return subject_of(plugin::copy_with_effects(drawable_, Overflow::kKeep), plugin::copy_pixels);
}

void Target::check_unchanged() const {
  check_changeable(drawable_);
  const GeglRectangle now = bounds(drawable_);
  if (now.width != place_.width || now.height != place_.height ||
      gimp_drawable_get_format(drawable_) != format_) {
    throw Error(_("The layer has been resized or converted, so it was not blurred."));
  }
}

ui::Subject Target::subject_of(Ref<GeglBuffer> pixels, Ref<GeglBuffer> (*read_selection)(Item)) {
  const GeglRectangle area = *gegl_buffer_get_extent(pixels.get());
  const bool overflows = area.x != 0 || area.y != 0;
  ui::Subject subject{keep(overflows ? window_on(pixels.get(), area) : std::move(pixels))};
  if (!gimp_selection_is_empty(image_)) {
    const Ref<GeglBuffer> selection = read_selection(gimp_image_get_selection(image_));
    subject.selection = keep(window_on(
        selection.get(), {place_.x + area.x, place_.y + area.y, area.width, area.height}));
    subject.selected = selected_area(drawable_);
    subject.selected.x -= area.x;
    subject.selected.y -= area.y;
  }
  if (gimp_item_is_layer(drawable_)) {
    subject.keeps_alpha =
        alpha_is_locked(drawable_) || !gimp_image_get_component_active(image_, GIMP_CHANNEL_ALPHA);
    subject.can_grow = !subject.keeps_alpha && !position_is_locked(drawable_) &&
                       !gimp_layer_is_floating_sel(drawable_);
  }
  subject.effect_is_cropped = !has_effects(drawable_);
  return subject;
}

GeglBuffer* Target::keep(Ref<GeglBuffer> buffer) {
  return buffers_.emplace_back(std::move(buffer)).get();
}

}  // namespace phasor::plugin
