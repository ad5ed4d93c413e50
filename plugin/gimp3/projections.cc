// Only an image's projection shows effects, so what they do is seen in a scratch image.
#include <algorithm>
#include <utility>
#include <vector>

#include "gegl/buffers.h"
#include "plugin/drawable.h"
#include "plugin/effects.h"
#include "plugin/gimp3/effect_list.h"

namespace phasor::plugin {
namespace {

/// How far beyond a layer its effects are looked for. libgimp does not tell how far they reach.
constexpr int kMostOverflow = 256;

/// An empty image in which a copy of the drawable has the same values and the same place.
Image image_like(Item drawable) {
  GimpImage* model = gimp_item_get_image(drawable);
  const Size size = canvas_size(model);
  const bool is_layer = gimp_item_is_layer(drawable);
  GimpImage* image = gimp_image_new_with_precision(
      size.x, size.y, gimp_drawable_is_gray(drawable) ? GIMP_GRAY : GIMP_RGB,
      is_layer ? gimp_image_get_precision(model) : GIMP_PRECISION_FLOAT_LINEAR);
  check(image != nullptr);
  const Ref<GimpColorProfile> profile(is_layer ? gimp_image_get_color_profile(model) : nullptr);
  if (profile) check(gimp_image_set_color_profile(image, profile.get()));
  return image;
}

/// Shows a layer's pixels and effects, and not how it is mixed with what lies below.
void show_plainly(Item layer) {
  check(gimp_item_set_lock_visibility(layer, FALSE) && gimp_item_set_visible(layer, TRUE) &&
        gimp_layer_set_opacity(layer, 100) &&
        (passes_through(layer) || gimp_layer_set_mode(layer, GIMP_LAYER_MODE_NORMAL)));
  if (gimp_layer_get_mask(layer) != nullptr) {
    check(gimp_layer_set_show_mask(layer, FALSE) && gimp_layer_set_apply_mask(layer, FALSE));
  }
}

void switch_off_effects(Item layer, int count) {
  for (GimpDrawableFilter* effect : effects_of(layer)) {
    if (count-- > 0) check(gimp_drawable_filter_set_visible(effect, FALSE));
  }
}

/// Puts a copy of the drawable into an empty image, which then shows just its pixels and effects.
Item show_alone(Item drawable, Image image) {
  const Item copy = gimp_layer_new_from_drawable(drawable, image);
  check(copy != kNoItem && gimp_image_insert_layer(image, copy, nullptr, 0));
  show_plainly(copy);
  return copy;
}

/// Has a duplicate of a pass-through group's image show that group over what its effects get of the
/// layers below. Returns the group's duplicate.
Item show_with_backdrop(Item group, Image duplicate) {
  std::vector<Item> lineage = {group};
  while (gimp_item_get_parent(lineage.front()) != nullptr)
    lineage.insert(lineage.begin(), gimp_item_get_parent(lineage.front()));

  const auto hide = [](Item layer) {
    check(gimp_item_set_lock_visibility(layer, FALSE) && gimp_item_set_visible(layer, FALSE));
  };
  std::vector<Item> below;
  Item copy = kNoItem;
  for (const Item original : lineage) {
    const std::vector<Item> layers = copy == kNoItem ? top_layers(duplicate) : children(copy);
    const auto own =
        layers.begin() + gimp_image_get_item_position(gimp_item_get_image(group), original);
    std::for_each(layers.begin(), own, hide);
    below.insert(below.end(), own + 1, layers.end());
    copy = *own;
    // Any other group keeps its layers apart from those below it.
    if (!passes_through(copy)) std::ranges::for_each(below, hide);
    if (original != group) switch_off_effects(copy, G_MAXINT);
    show_plainly(copy);
  }
  return copy;
}

/// A new layer with what the image shows over `area` of its canvas.
Item flatten_area(Image image, const GeglRectangle& area) {
  check(gimp_image_resize(image, area.width, area.height, -area.x, -area.y));
  const Item shown = gimp_layer_new_from_visible(image, image, "");
  check(shown != kNoItem && gimp_image_insert_layer(image, shown, nullptr, 0));
  return shown;
}

/// The bounds of what is not transparent in a layer.
GeglRectangle painted_area(Item layer) {
  GimpImage* image = gimp_item_get_image(layer);
  check(gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, layer));
  return gimp_selection_is_empty(image) ? GeglRectangle{} : selected_area(layer);
}

/// Makes all of a layer white, or covers `place` of a group with a white one.
void whiten(Item layer, const GeglRectangle& place) {
  GimpImage* image = gimp_item_get_image(layer);
  check(gimp_item_set_lock_content(layer, FALSE));
  if (gimp_item_is_group(layer)) {
    const Item group =
        std::exchange(layer, gimp_layer_new(image, "", place.width, place.height, GIMP_GRAY_IMAGE,
                                            100, GIMP_LAYER_MODE_NORMAL));
    check(layer != kNoItem && gimp_layer_set_offsets(layer, place.x, place.y) &&
          gimp_image_insert_layer(image, layer, group, 0));
  }
  check(gimp_drawable_fill(layer, GIMP_FILL_WHITE));
}

}  // namespace

// A group goes this way even if it has no effects: reading its own buffer ends the plug-in when the
// effects of a layer in it overflow.
Ref<GeglBuffer> copy_with_effects(Item drawable, Overflow overflow, int left_out) {
  if (!gimp_item_is_group(drawable) && std::ssize(effects_of(drawable)) <= left_out)
    return copy_pixels(drawable);

  const bool has_backdrop = overflow == Overflow::kKeep && passes_through(drawable);
  const GeglRectangle place = has_backdrop ? picture_bounds(drawable) : bounds(drawable);
  const bool grows =
      overflow == Overflow::kKeep && gimp_drawable_has_alpha(drawable) && !has_backdrop;
  const int margin = grows ? kMostOverflow : 0;
  const ScratchImage scratch(has_backdrop ? gimp_image_duplicate(gimp_item_get_image(drawable))
                                          : image_like(drawable));
  GimpImage* image = scratch.get();
  switch_off_effects(
      has_backdrop ? show_with_backdrop(drawable, image) : show_alone(drawable, image), left_out);
  const Item shown = flatten_area(image, {place.x - margin, place.y - margin,
                                          place.width + 2 * margin, place.height + 2 * margin});

  GeglRectangle from{margin, margin, place.width, place.height};
  if (grows) {
    const GeglRectangle painted = painted_area(shown);
    gegl_rectangle_bounding_box(&from, &from, &painted);
  }
  const GeglRectangle to{from.x - margin, from.y - margin, from.width, from.height};
  Ref<GeglBuffer> copy(gegl_buffer_new(&to, gimp_drawable_get_format(drawable)));
  gegl_buffer_copy(open_pixels(shown).get(), &from, GEGL_ABYSS_NONE, copy.get(), &to);
  return copy;
}

// libgimp does not give an effect's mask. But white that is subtracted from white shows it.
Ref<GeglBuffer> copy_effect_mask(Item layer, int place) {
  const Size canvas = canvas_size(gimp_item_get_image(layer));
  const ScratchImage scratch(
      gimp_image_new_with_precision(canvas.x, canvas.y, GIMP_GRAY, GIMP_PRECISION_U8_LINEAR));
  const Item copy = show_alone(layer, scratch.get());
  switch_off_effects(copy, G_MAXINT);
  whiten(copy, picture_bounds(layer));
  GimpDrawableFilter* effect = effects_of(copy).at(place);
  g_object_set(config_of(effect), "radius", 0.0, nullptr);
  gimp_drawable_filter_set_blend_mode(effect, GIMP_LAYER_MODE_SUBTRACT);
  gimp_drawable_filter_update(effect);
  check(gimp_drawable_filter_set_visible(effect, TRUE));

  const Ref<GeglBuffer> shown = open_pixels(flatten_area(scratch.get(), picture_bounds(layer)));
  const Babl* format = babl_format_with_space("Y u8", gegl_buffer_get_format(shown.get()));
  std::vector<guchar> shares(op::extent_of(shown.get()).area());
  gegl_buffer_get(shown.get(), nullptr, 1, format, shares.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  if (std::ranges::max(shares) == 0) return nullptr;
  for (guchar& share : shares) share = 255 - share;
  Ref<GeglBuffer> mask(gegl_buffer_new(gegl_buffer_get_extent(shown.get()), format));
  gegl_buffer_set(mask.get(), nullptr, 0, format, shares.data(), GEGL_AUTO_ROWSTRIDE);
  return mask;
}

}  // namespace phasor::plugin
