#include "plugin/new_layer.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <vector>

#include "plugin/drawable.h"
#include "plugin/edits.h"
#include "plugin/merge.h"
#include "plugin/parasites.h"

namespace phasor::plugin {
namespace {

constexpr const char* kRecipePreset = "phasor-settings";
constexpr const char* kRecipeScene = "phasor-scene";
// The result has the first, and its source the second, with the same UUID. A tattoo would not do,
// since it means another layer in another image.
constexpr const char* kRecipeSource = "phasor-source";
constexpr const char* kIdentity = "phasor-identity";

std::string text_on(Item item, const char* name) {
  return take_text(gimp_item_get_parasite(item, name));
}

/// Undoably, or GIMP would complain at the undo of the whole step.
void attach_to(Item item, const char* name, const std::string& text) {
  constexpr guint32 kFlags = GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE;
  check(gimp_item_attach_parasite(item, parasite(name, kFlags, text).get()));
}

std::string identity_of(Item layer) {
  if (text_on(layer, kIdentity).empty())
    attach_to(layer, kIdentity, Owned<char>(g_uuid_string_random()).get());
  return text_on(layer, kIdentity);
}

/// From the top down, with those in groups.
void list_all(const std::vector<Item>& layers, std::vector<Item>& all) {
  for (const Item layer : layers) {
    all.push_back(layer);
    if (gimp_item_is_group(layer)) list_all(children(layer), all);
  }
}

/// Gives a layer that is in no stack yet the mask of another, in the same place on the canvas.
void copy_mask(Item from, Item to) {
  const Item model = gimp_layer_get_mask(from);
  if (model == kNoItem) return;
  const Item mask = gimp_layer_create_mask(to, GIMP_ADD_MASK_WHITE);
  check(mask != kNoItem);
  GeglRectangle place = bounds(from);
  place.x -= bounds(to).x;
  place.y -= bounds(to).y;
  gegl_buffer_copy(open_pixels(model).get(), nullptr, GEGL_ABYSS_NONE, open_pixels(mask).get(),
                   &place);
  check(gimp_layer_add_mask(to, mask) && gimp_layer_set_edit_mask(to, FALSE) &&
        gimp_layer_set_apply_mask(to, gimp_layer_get_apply_mask(from)));
}

/// Whether the layer would show through a copy of itself.
bool lets_through(Item layer) {
  const GimpLayerMode mode = gimp_layer_get_mode(layer);
  return gimp_drawable_has_alpha(layer) || Item(gimp_layer_get_mask(layer)) != kNoItem ||
         gimp_layer_get_opacity(layer) < 100 ||
         (mode != GIMP_LAYER_MODE_NORMAL && mode != GIMP_LAYER_MODE_NORMAL_LEGACY);
}

}  // namespace

std::optional<LayerRecipe> recipe_of(Item drawable) {
  const std::string identity = text_on(drawable, kRecipeSource);
  if (identity.empty()) return std::nullopt;
  // Duplicates share an identity, so the nearest below counts first.
  std::vector<Item> layers;
  list_all(top_layers(gimp_item_get_image(drawable)), layers);
  const auto is_source = [&](Item layer) { return text_on(layer, kIdentity) == identity; };
  auto source = std::ranges::find_if(std::ranges::find(layers, drawable), layers.end(), is_source);
  if (source == layers.end()) source = std::ranges::find_if(layers, is_source);
  if (source == layers.end() || *source == drawable) return std::nullopt;
  return LayerRecipe{text_on(drawable, kRecipePreset), text_on(drawable, kRecipeScene), *source};
}

void add_blurred_layer(const Target& target, const ui::Drawable& drawable,
                       const pipeline::Parameters& parameters, const LayerRecipe& recipe,
                       Item redone) {
  const pipeline::Pipeline blur(parameters, drawable.scene.photo.extent);
  const Rect area = blur.bounds();
  const Ref<GeglBuffer> result = render_to_memory(target, drawable, blur, area);

  target.check_unchanged();
  if (redone != kNoItem) check_changeable(redone);
  const Item source = target.drawable();
  const Item model = redone != kNoItem ? redone : source;
  const Item layer =
      gimp_layer_new(target.image(), message(_("%s, blurred"), name_of(source).c_str()).c_str(),
                     area.x.size(), area.y.size(), gimp_drawable_type(source),
                     gimp_layer_get_opacity(model), gimp_layer_get_mode(model));
  check(layer != kNoItem);
  const GeglRectangle whole = op::to_gegl(rect_of(area.size()));
  gegl_buffer_copy(result.get(), nullptr, GEGL_ABYSS_NONE, open_pixels(layer).get(), &whole);
  const Rect picture = drawable.scene.picture();
  check(gimp_layer_set_offsets(layer, bounds(source).x + area.x.begin - picture.x.begin,
                               bounds(source).y + area.y.begin - picture.y.begin));
  attach_to(layer, kRecipePreset, recipe.preset);
  attach_to(layer, kRecipeScene, recipe.scene);

  const UndoStep step(target.image());
  attach_to(layer, kRecipeSource, identity_of(source));
  copy_mask(model, layer);
  if (redone != kNoItem) return replace_layer(redone, layer);
  insert_above(layer, source);
  if (lets_through(source)) gimp_item_set_visible(source, FALSE);
  set_active_items(target.image(), {layer});
}

}  // namespace phasor::plugin
