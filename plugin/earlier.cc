#include "plugin/earlier.h"

#include <glib/gi18n-lib.h>

#include <cstdint>

#include "engine/maps/mistakes.h"
#include "gegl/maps.h"
#include "image/loops.h"
#include "pipeline/parameters.h"
#include "plugin/new_layer.h"
#include "settings/preset_format.h"

namespace phasor::plugin {
namespace {

void take_scene(const std::string& text, EarlierBlur& earlier) {
  const pipeline::StoredScene stored = pipeline::parse_scene(text);
  const Rect picture = earlier.scene.picture();
  earlier.scene = stored.laid_on(earlier.scene);
  earlier.settings = stored.scaled_to(picture.size(), earlier.settings);
  if (maps::shapes_differ(rect_of(stored.picture), picture)) {
    earlier.warning =
        _("The layer has been cropped or turned, so the depth and the strokes that its blur has "
          "kept no longer fit.");
  }
}

Rect bounds_within(const maps::RawMap& mask) {
  Rect bounds;
  mask.read(mask.extent, [&](const ConstView& shares) {
    for_each_point(shares.rect, [&](int x, int y) {
      const Rect pixel = square_around(x, y, 0);
      if (*shares.at(x, y) > 0 && !bounds.contains(pixel)) bounds = hull(bounds, pixel);
    });
  });
  return bounds;
}

/// An effect that holds no scene may have been limited to a selection by GIMP.
void take_gimps_mask(PlacedEffect& effect, EarlierBlur& earlier) {
  const Ref<GeglBuffer> mask = copy_effect_mask(earlier.layer, effect.place);
  if (!mask) return;
  effect.is_masked = true;
  const maps::RawMap shares = op::raw_map(mask.get());
  const Rect bounds = bounds_within(shares);
  if (bounds.empty()) return;
  earlier.scene.mask = pipeline::Selection(shares, bounds).mask;
  // A layer's first effect gets only those bounds.
  const auto shape = pipeline::shape_of(earlier.settings);
  if (shape && effect.frame == op::Frame::kInput && effect.is_first)
    pipeline::set_shape(earlier.settings, reframed(*shape, bounds, shares.extent));
}

}  // namespace

std::optional<EarlierBlur> earlier_blur(Item drawable) {
  EarlierBlur earlier = {drawable, drawable, find_effect(drawable)};
  const std::optional<LayerRecipe> recipe = earlier.effect ? std::nullopt : recipe_of(drawable);
  if (!earlier.effect && !recipe) return std::nullopt;
  if (recipe) earlier.source = recipe->source;
  earlier.scene.photo.extent = rect_of(Target(earlier.source).size());

  const std::string& text = recipe ? recipe->scene : earlier.effect->scene;
  try {
    earlier.settings = recipe ? settings::parse_preset(recipe->preset) : earlier.effect->settings;
    if (!text.empty()) take_scene(text, earlier);
  } catch (const Error& error) {
    earlier.warning =
        message(_("Not all of the earlier blur can be read, and OK replaces it: %s"), error.what());
  }
  if (earlier.effect && text.empty()) take_gimps_mask(*earlier.effect, earlier);

  // The depth is kept as it was read, and all that was found out stays as it is.
  earlier.settings.reset_depth_reading();
  for (const char* name : {"auto-focus", "match-grain"}) earlier.settings.set_number(name, 0);
  const bool is_found = earlier.scene.depth && earlier.scene.depth->is_found();
  earlier.settings.set_text("depth-source", is_found ? "auto" : "none");
  return earlier;
}

}  // namespace phasor::plugin
