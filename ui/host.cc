#include "ui/host.h"

#include <glib/gi18n-lib.h>

#include <algorithm>

#include "base/message.h"

namespace phasor::ui {

void to_srgb_screen(const Babl* format, const float* pixels, float* shown, int count) {
  babl_process(babl_fish(format, babl_format("R'G'B'A float")), pixels, shown, count);
}

Rect Drawable::changed_by(const Rect& bounds) const {
  if (scene.mask) return scene.place_of(scene.mask->covers) & scene.photo.extent;
  return can_grow ? bounds : scene.photo.extent;
}

const Way& way_for(std::span<const Way> ways, std::optional<Output> wish, bool needs_scene) {
  const auto find = [=](std::optional<Output> output) {
    return std::ranges::find_if(ways, [=](const Way& way) { return way.output == output; });
  };
  if (const auto wished = find(wish); wished != ways.end()) return *wished;
  const auto new_layer = find(Output::kNewLayer);
  const bool loses_scene = needs_scene && ways.front().output == Output::kMerged;
  return loses_scene && new_layer != ways.end() ? *new_layer : ways.front();
}

const std::optional<pipeline::Selection>& selection_for(const Host& host, const Choices& choices) {
  return host.kept_selection && !choices.takes_new_selection ? host.kept_selection : host.selection;
}

std::string obstacle(const Host& host, const Choices& choices) {
  if (choices.selects_subject() && !selection_for(host, choices))
    return _("Nothing is selected. Cancel, select what is to stay sharp, and come back.");
  if (!choices.depth_map || choices.depth_map < host.depth_maps.size()) return {};
  if (!host.depth_maps.empty()) return _("Choose the depth map from the list.");
  return _("There is no depth map. Cancel, add one with File > Open as Layers, and come back.");
}

Drawable open_drawable(const Host& host, const Choices& choices) {
  if (const std::string why = obstacle(host, choices); !why.empty()) throw Error(why);
  Drawable drawable = host.drawable(way_for(host, choices).output);
  pipeline::Scene& scene = drawable.scene;
  if (choices.depth_map) scene.depth = host.depth_maps[*choices.depth_map].open();
  if (choices.finds_depth()) scene.depth = choices.found;
  if (choices.matte) scene.matte = host.depth_maps[*choices.matte].open_as_matte();
  if (const std::optional<pipeline::Selection>& selection = selection_for(host, choices)) {
    if (choices.keep_selection_sharp) scene.depth = selection->depth;
    if (choices.selection_is_matte) scene.matte = selection->matte;
    if (!choices.selects_subject() && !choices.ignores_selection) scene.mask = selection->mask;
  }
  scene.strokes = choices.strokes;
  return drawable;
}

}  // namespace phasor::ui
