#include "plugin/apply.h"

#include <glib/gi18n-lib.h>

#include <string>

#include "gegl/buffers.h"
#include "pipeline/stored/scene_text.h"
#include "plugin/drawable.h"
#include "plugin/edits.h"
#include "plugin/effects.h"
#include "plugin/merge.h"
#include "plugin/new_layer.h"
#include "plugin/target.h"
#include "plugin/ways.h"
#include "settings/preset_format.h"

namespace phasor::plugin {
namespace {

using ui::Output;

/// Gives the scene all but the photo.
void open_maps(const Target& target, const Call& call, pipeline::Scene& scene) {
  const bool by_selection = call.depth.kind == DepthSource::Kind::kSelection;
  const bool selection_is_matte = call.matte.kind == DepthSource::Kind::kSelection;
  const bool selects_subject = by_selection || selection_is_matte;
  std::optional<pipeline::Selection> selection;
  if (selects_subject || !call.ignores_selection)
    selection = call.kept_selection ? call.kept_selection : target.copy_selection();
  if (selects_subject && !selection) throw Error(_("Nothing is selected to keep sharp."));

  scene.matte = open_matte(target, call.matte);
  scene.depth = open_depth(target, call.depth);
  if (call.depth.kind == DepthSource::Kind::kNone)
    scene.depth =
        call.depth.found ? call.depth.found : find_depth(target, scene, call.request.settings);
  scene.strokes = call.strokes;
  if (!selection) return;
  if (by_selection) scene.depth = selection->depth;
  if (selection_is_matte) scene.matte = selection->matte;
  if (!selects_subject) scene.mask = selection->mask;
}

std::string text_of(const pipeline::Scene& scene, pipeline::Resolved& resolved) {
  pipeline::SceneText stored =
      format_scene(scene, pipeline::reading_of(resolved.settings), op::gegl_workers());
  if (stored.is_reduced) {
    resolved.notes.push_back({pipeline::Note::Topic::kStorage,
                              _("The depth or the matte was too large to keep whole, so the blur "
                                "holds a smaller copy of it."),
                              true});
  }
  return std::move(stored.text);
}

/// Whether a selection that limits the blur leaves it nothing of the drawable.
bool misses(const pipeline::Scene& scene) {
  return scene.mask && scene.place_of(scene.mask->covers).empty();
}

pipeline::Resolved resolve_and_merge(const Target& target, const Call& call) {
  Snapshot snapshot = target.open_pixels();
  open_maps(target, call, snapshot.drawable.scene);
  pipeline::Resolved resolved = resolve(call.request, snapshot.drawable.scene);
  merge(target, snapshot.drawable, resolved.parameters);
  return resolved;
}

pipeline::Resolved resolve_and_add_layer(const Target& target, const Call& call, Item redone) {
  ui::Drawable drawable = target.copy_with_effects();
  open_maps(target, call, drawable.scene);
  pipeline::Resolved resolved = resolve(call.request, drawable.scene);
  if (misses(drawable.scene)) return resolved;
  settings::Settings remembered = resolved.settings;
  remembered.set_text("depth-model", "");  // A path on this computer does not belong in the image.
  add_blurred_layer(target, drawable, resolved.parameters,
                    {settings::format_preset(remembered), text_of(drawable.scene, resolved)},
                    redone);
  return resolved;
}

/// Copying what the earlier effects show takes long, so the scene has no pixels unless they count.
pipeline::Scene scene_for_effect(const Target& target, const Call& call) {
  if (call.needs_scene() || call.request.automatic.contains("grain"))
    return target.copy_with_effects(left_out_for(call.output, call.earlier)).scene;
  pipeline::Scene scene;
  scene.photo.extent = rect_of(target.size());
  return scene;
}

pipeline::Resolved resolve_and_set_effect(const Target& target, const Call& call,
                                          const PlacedEffect* old) {
  const Item layer = target.drawable();
  pipeline::Scene scene = scene_for_effect(target, call);
  const bool gimp_masks = call.is_by_script && !call.needs_scene();
  if (!gimp_masks) open_maps(target, call, scene);
  pipeline::Resolved resolved = resolve(call.request, scene);
  if (misses(scene)) return resolved;

  Effect effect = {resolved.settings};
  if (call.needs_scene() || scene.mask) effect.scene = text_of(scene, resolved);
  const bool is_in_selection = gimp_masks && effect.settings.has_shape() && !has_effects(layer) &&
                               !gimp_selection_is_empty(target.image());
  if (is_in_selection || passes_through(layer)) effect.frame = op::Frame::kInput;

  target.check_unchanged();
  const std::vector<Item> backdrop = backdrop_of(layer);
  const UndoStep step(target.image());
  std::optional<SelectionAside> aside;
  if (!gimp_masks) aside.emplace(target.image());
  const Item now = old != nullptr ? change_effect(layer, *old, effect) : layer;
  if (old == nullptr) add_effect(layer, effect);
  aside.reset();
  if (now != layer) set_active_items(target.image(), {now});
  // GIMP redraws only a pass-through group's own bounds.
  for (const Item below : backdrop)
    gimp_drawable_update(below, 0, 0, bounds(below).width, bounds(below).height);
  return resolved;
}

/// The user may have moved or removed it while the dialog was open.
void check_in_place(Item layer, const PlacedEffect& effect) {
  const std::optional<PlacedEffect> now = find_effect(layer);
  if (!now || now->place != effect.place || now->scene != effect.scene)
    throw Error(_("The layer's effects have changed meanwhile, so nothing was done."));
}

}  // namespace

pipeline::Resolved apply(Item drawable, const Call& call) {
  check_changeable(drawable);
  const Item source = source_for(call.output, drawable, call.earlier);
  if (!gimp_item_is_valid(source)) throw Error(_("The layer that was blurred is no longer there."));
  if (const char* obstacle = obstacle_to(call.output, source)) throw Error(obstacle);
  const Target target(source);
  if (call.output == Output::kMerged) return resolve_and_merge(target, call);
  if (call.output == Output::kNewLayer) return resolve_and_add_layer(target, call, kNoItem);
  if (call.output == Output::kEffect) return resolve_and_set_effect(target, call, nullptr);
  const EarlierBlur& earlier = call.earlier.value();
  if (!earlier.effect) return resolve_and_add_layer(target, call, drawable);
  const PlacedEffect& effect = *earlier.effect;
  check_in_place(earlier.layer, effect);
  return resolve_and_set_effect(target, call, &effect);
}

}  // namespace phasor::plugin
