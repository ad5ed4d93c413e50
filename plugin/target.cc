#include "plugin/target.h"

#include <glib/gi18n-lib.h>

#include <utility>

#include "gegl/maps.h"
#include "pipeline/providers.h"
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

ui::Drawable Snapshot::to_blur(bool selects_subject, bool as_effect) const {
  ui::Drawable drawable(pixels.get());
  drawable.scene.may_be_transparent = babl_format_has_alpha(gegl_buffer_get_format(pixels.get()));
  drawable.keeps_alpha = keeps_alpha;
  if (!can_grow) drawable.limit = drawable.seen;
  if (selection && !selects_subject) {
    drawable.mask = selection;
    drawable.limit = selected;
    if (as_effect && effect_is_cropped) drawable.seen = selected;
  }
  return drawable;
}

Target::Target(Item drawable)
    : drawable_(drawable),
      image_(gimp_item_get_image(drawable)),
      place_(bounds(drawable)),
      format_(gimp_drawable_get_format(drawable)) {
  check(format_ != nullptr);
}

Snapshot Target::open_pixels() const {
  return snapshot_of(plugin::open_pixels(drawable_), plugin::open_pixels);
}

Snapshot Target::copy_pixels() const {
  return snapshot_of(plugin::copy_pixels(drawable_), plugin::copy_pixels);
}

Snapshot Target::copy_with_effects() const {
  return snapshot_of(plugin::copy_with_effects(drawable_, Overflow::kKeep), plugin::copy_pixels);
}

void Target::check_unchanged() const {
  check_changeable(drawable_);
  const GeglRectangle now = bounds(drawable_);
  if (now.width != place_.width || now.height != place_.height ||
      gimp_drawable_get_format(drawable_) != format_) {
    throw Error(_("The layer has been resized or converted, so it was not blurred."));
  }
}

Snapshot Target::snapshot_of(Ref<GeglBuffer> pixels,
                             Ref<GeglBuffer> (*read_selection)(Item)) const {
  const GeglRectangle area = *gegl_buffer_get_extent(pixels.get());
  const bool overflows = area.x != 0 || area.y != 0;
  Snapshot snapshot{overflows ? window_on(pixels.get(), area) : std::move(pixels)};
  if (!gimp_selection_is_empty(image_)) {
    const Ref<GeglBuffer> whole = read_selection(gimp_image_get_selection(image_));
    const Ref<GeglBuffer> part =
        window_on(whole.get(), {place_.x + area.x, place_.y + area.y, area.width, area.height});
    snapshot.selection = pipeline::depth_from_selection(op::raw_map(part.get()));
    snapshot.selected = op::to_rect(selected_area(drawable_)).shifted(-area.x, -area.y);
  }
  if (gimp_item_is_layer(drawable_)) {
    snapshot.keeps_alpha =
        alpha_is_locked(drawable_) || !gimp_image_get_component_active(image_, GIMP_CHANNEL_ALPHA);
    snapshot.can_grow = !snapshot.keeps_alpha && !position_is_locked(drawable_) &&
                        !gimp_layer_is_floating_sel(drawable_);
  }
  snapshot.effect_is_cropped = !has_effects(drawable_);
  return snapshot;
}

}  // namespace phasor::plugin
