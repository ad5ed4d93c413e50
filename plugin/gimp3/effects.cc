#include "plugin/effects.h"

#include <glib/gi18n-lib.h>
#include <gmodule.h>

#include "gegl/names.h"
#include "gegl/properties.h"
#include "plugin/drawable.h"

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

/// Puts a copy of the drawable into an empty image, which then shows just its pixels and effects.
void show_alone(Item drawable, Image image) {
  GimpLayer* copy = gimp_layer_new_from_drawable(drawable, image);
  check(copy != nullptr && gimp_image_insert_layer(image, copy, nullptr, 0));
  const Item item = copy;
  check(gimp_item_set_lock_visibility(item, FALSE) && gimp_item_set_visible(item, TRUE) &&
        gimp_layer_set_opacity(copy, 100) && gimp_layer_set_mode(copy, GIMP_LAYER_MODE_NORMAL));
  if (gimp_layer_get_mask(copy) != nullptr) {
    check(gimp_layer_set_show_mask(copy, FALSE) && gimp_layer_set_apply_mask(copy, FALSE));
  }
}

/// The bounds of what is not transparent in a layer.
GeglRectangle painted_area(Item layer) {
  GimpImage* image = gimp_item_get_image(layer);
  check(gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, layer));
  return gimp_selection_is_empty(image) ? GeglRectangle{} : selected_area(layer);
}

}  // namespace

// GIMP 3.2 keeps effects on channels too, but refuses them from a plug-in.
bool takes_effects(Item drawable) {
  return gimp_item_is_layer(drawable) && !gimp_layer_is_floating_sel(drawable);
}

bool knows_operations(Item layer) {
  // The newest of the operations, so that the module of an older Phasor does not pass.
  GimpDrawableFilter* trial = gimp_drawable_filter_new(layer, op::kFocusBlur, "");
  return trial != nullptr && gimp_drawable_filter_delete(trial);
}

void add_effect(Item layer, const settings::Settings& settings) {
  GimpDrawableFilter* effect = gimp_drawable_filter_new(
      layer, settings.has_shape() ? op::kFocusBlur : op::kBokeh, _("Phasor Lens Blur"));
  check(effect != nullptr);
  op::write_settings(settings, G_OBJECT(gimp_drawable_filter_get_config(effect)));
  gimp_drawable_append_filter(layer, effect);
  check(gimp_pdb_get_last_status(gimp_get_pdb()) == GIMP_PDB_SUCCESS);
}

bool has_effects(Item drawable) {
  const Owned<GimpDrawableFilter*> effects(gimp_drawable_get_filters(drawable));
  return effects && *effects != nullptr;
}

bool must_stay_editable(Item drawable) {
  // libgimp 3.0 has neither the type nor the function, so both are looked up by name.
  GimpItem* item = drawable;
  const GType rasterizable = g_type_from_name("GimpRasterizable");
  if (rasterizable == G_TYPE_INVALID || !G_TYPE_CHECK_INSTANCE_TYPE(item, rasterizable)) {
    return false;
  }
  gboolean (*is_rasterized)(GimpItem*) = nullptr;
  g_module_symbol(g_module_open(nullptr, G_MODULE_BIND_LAZY), "gimp_rasterizable_is_rasterized",
                  reinterpret_cast<gpointer*>(&is_rasterized));
  return is_rasterized != nullptr && !is_rasterized(item);
}

// Only an image's projection shows effects. A group goes that way even if it has none: reading its
// own buffer ends the plug-in when the effects of a layer in it overflow.
Ref<GeglBuffer> copy_with_effects(Item drawable, Overflow overflow) {
  if (!gimp_item_is_group(drawable) && !has_effects(drawable)) return copy_pixels(drawable);

  const GeglRectangle place = bounds(drawable);
  const bool grows = overflow == Overflow::kKeep && gimp_drawable_has_alpha(drawable);
  const int margin = grows ? kMostOverflow : 0;
  const ScratchImage scratch(image_like(drawable));
  GimpImage* image = scratch.get();
  show_alone(drawable, image);
  check(gimp_image_resize(image, place.width + 2 * margin, place.height + 2 * margin,
                          margin - place.x, margin - place.y));
  GimpLayer* shown = gimp_layer_new_from_visible(image, image, "");
  check(shown != nullptr && gimp_image_insert_layer(image, shown, nullptr, 0));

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

}  // namespace phasor::plugin
