#include "plugin/apply.h"

#include <glib/gi18n-lib.h>

#include "gegl/buffers.h"
#include "plugin/drawable.h"
#include "plugin/effects.h"
#include "plugin/file_depth.h"
#include "plugin/merge.h"
#include "plugin/target.h"
#include "settings/grain.h"
#include "ui/order.h"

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

Ref<GeglBuffer> read_depth(const Target& target, const ui::Subject& subject,
                           const DepthSource& source) {
  switch (source.kind) {
    case DepthSource::Kind::kSelection:
      if (subject.selection == nullptr) throw Error(_("Nothing is selected to keep sharp."));
      return share(subject.selection);
    case DepthSource::Kind::kDrawable:
      return copy_depth_map(target, source.drawable);
    case DepthSource::Kind::kFile:
      return FileDepth(target.image(), source.file).map_for(target);
    default:
      return nullptr;
  }
}

/// The request's settings, with those filled in that it wants measured. `depth` may be null.
settings::Settings measured(const Request& request, GeglBuffer* pixels, GeglBuffer* depth) {
  settings::Settings result = request.settings;
  if (request.focus_at) {
    result.set_number("focus", ui::focus_at(result, depth, *request.focus_at));
  }
  if (request.match_grain && !settings::match_grain(result, op::source_of(pixels))) {
    throw Error(_("The layer has no even patch in which to measure its noise."));
  }
  return result;
}

void read_and_merge(Item drawable, const Request& request) {
  Target target(drawable);
  const ui::Subject subject = target.open_pixels();
  const Ref<GeglBuffer> depth = read_depth(target, subject, request.depth);
  const ui::Order order =
      ui::make_order(subject, measured(request, subject.pixels, depth.get()), depth.get());
  merge(target, order);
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
    return {ui::Output::kEffect, note};
  }
  if (gimp_item_is_text_layer(drawable)) add(_("Merging turns this text layer into pixels."));
  return {effect ? ui::Output::kEither : ui::Output::kMerged, note};
}

void apply(Item drawable, const Request& request) {
  check_changeable(drawable);
  if (!request.as_effect) {
    if (const char* obstacle = obstacle_to_merging(drawable)) throw Error(obstacle);
    return read_and_merge(drawable, request);
  }
  if (!takes_effects(drawable)) {
    throw Error(_("A layer effect needs GIMP 3 and a layer."));
  }
  if (const char* obstacle = obstacle_to_effects(drawable)) throw Error(obstacle);
  const Ref<GeglBuffer> shown =
      request.match_grain ? copy_with_effects(drawable, Overflow::kCut) : nullptr;
  add_effect(drawable, measured(request, shown.get(), nullptr));
}

}  // namespace phasor::plugin
