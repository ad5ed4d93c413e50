#include "plugin/apply.h"

#include <glib/gi18n-lib.h>

#include "gegl/buffers.h"
#include "pipeline/providers.h"
#include "plugin/effects.h"
#include "plugin/merge.h"
#include "plugin/target.h"

namespace phasor::plugin {
namespace {

/// Why a blur cannot be merged into a drawable, or null if it can.
const char* obstacle_to_merging(Item drawable) {
  if (gimp_item_is_group(drawable)) {
    return _("A layer group has no pixels to change. Choose one of its layers.");
  }
  if (must_stay_editable(drawable)) {
    return _(
        "GIMP does not merge filters into a text, vector or link layer. Choose Layer > "
        "Rasterize first.");
  }
  return nullptr;
}

/// The same for an effect, on a drawable that takes them.
const char* obstacle_to_effects(Item drawable) {
  if (knows_operations(drawable)) return nullptr;
  return _(
      "A layer effect needs Phasor's GEGL module, which this GIMP has not loaded. Install the "
      "module for this GIMP, and restart it.");
}

pipeline::Resolved resolve_and_merge(Item drawable, const Call& call) {
  const Target target(drawable);
  const Snapshot snapshot = target.open_pixels();
  const bool by_selection = call.depth.kind == DepthSource::Kind::kSelection;
  const bool selection_is_matte = call.matte.kind == DepthSource::Kind::kSelection;
  const bool selects_subject = by_selection || selection_is_matte;
  if (selects_subject && !snapshot.selection) throw Error(_("Nothing is selected to keep sharp."));
  ui::Drawable blurred = snapshot.to_blur(selects_subject, false);
  blurred.scene.matte = selection_is_matte ? pipeline::matte_from_selection(*snapshot.selection)
                                           : open_matte(target, call.matte);
  blurred.scene.depth = by_selection ? snapshot.selection : open_depth(target, call.depth);
  if (call.depth.kind == DepthSource::Kind::kNone) {
    blurred.scene.depth = call.depth.found
                              ? call.depth.found
                              : find_depth(target, blurred.scene, call.request.settings);
  }
  pipeline::Resolved resolved = resolve(call.request, blurred.scene);
  merge(target, blurred, resolved.parameters);
  return resolved;
}

pipeline::Resolved resolve_and_add_effect(Item drawable, const Call& call) {
  // Copying what the earlier effects show takes long, and only the grain is measured on it.
  const bool measures = call.request.automatic.contains("grain");
  const Ref<GeglBuffer> shown = measures ? copy_with_effects(drawable, Overflow::kCut) : nullptr;
  pipeline::Resolved resolved =
      resolve(call.request, {shown ? op::source_of(shown.get()) : Source()});
  add_effect(drawable, resolved.settings);
  return resolved;
}

}  // namespace

Ways ways_to_blur(Item drawable) {
  const char* no_merging = obstacle_to_merging(drawable);
  const bool takes = takes_effects(drawable);
  const char* no_effect = takes ? obstacle_to_effects(drawable) : nullptr;
  const bool effect = takes && no_effect == nullptr;
  std::string note = no_effect != nullptr ? no_effect : "";
  const auto add = [&note](const char* sentence) {
    note.append(note.empty() ? "" : " ").append(sentence);
  };
  if (no_merging != nullptr) {
    add(no_merging);
    if (!effect) throw Error(note);
    return {false, true, note};
  }
  if (gimp_item_is_text_layer(drawable)) add(_("Merging turns this text layer into pixels."));
  return {true, effect, note};
}

pipeline::Resolved apply(Item drawable, const Call& call) {
  check_changeable(drawable);
  if (!call.as_effect) {
    if (const char* obstacle = obstacle_to_merging(drawable)) throw Error(obstacle);
    return resolve_and_merge(drawable, call);
  }
  if (!takes_effects(drawable)) {
    throw Error(_("A layer effect needs GIMP 3 and a layer."));
  }
  if (const char* obstacle = obstacle_to_effects(drawable)) throw Error(obstacle);
  return resolve_and_add_effect(drawable, call);
}

}  // namespace phasor::plugin
