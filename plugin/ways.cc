#include "plugin/ways.h"

#include <glib/gi18n-lib.h>

#include <string>

#include "plugin/drawable.h"

namespace phasor::plugin {
namespace {

using ui::Output;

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

const char* obstacle_to_effects(Item drawable) {
  if (!takes_effects(drawable)) return _("A layer effect needs GIMP 3 and a layer.");
  if (knows_operations(drawable)) return nullptr;
  return _(
      "A layer effect needs Phasor's GEGL module, which this GIMP has not loaded. Install the "
      "module for this GIMP, and restart it.");
}

const char* obstacle_to_new_layer(Item drawable) {
  if (gimp_item_is_layer(drawable) && !gimp_item_is_group(drawable) &&
      !gimp_layer_is_floating_sel(drawable)) {
    return nullptr;
  }
  return _("A new layer can be made only of a layer that is no group, and does not float.");
}

ui::Way way_to_change(const EarlierBlur& earlier) {
  if (!earlier.effect) {
    return {Output::kChange, _("This layer, redone"),
            message(_("It is made anew from %s, and keeps only its mask, mode and opacity."),
                    quote(name_of(earlier.source)).c_str())};
  }
  const bool may_move = earlier.effect->place > 0 && earlier.effect->scene.empty();
  return {Output::kChange, _("This effect, changed"),
          may_move
              ? _("With a selection or as another kind of blur, it moves above the later effects.")
              : ""};
}

}  // namespace

const char* obstacle_to(Output output, Item drawable) {
  if (output == Output::kEffect) return obstacle_to_effects(drawable);
  if (output == Output::kMerged) return obstacle_to_merging(drawable);
  return output == Output::kNewLayer ? obstacle_to_new_layer(drawable) : nullptr;
}

std::vector<ui::Way> ways_to_blur(Item drawable, const std::optional<EarlierBlur>& earlier) {
  std::vector<ui::Way> ways;
  if (earlier) ways.push_back(way_to_change(*earlier));
  const bool has_effect = earlier && earlier->effect;
  const char* no_effect = obstacle_to(Output::kEffect, drawable);
  const std::string lack = no_effect != nullptr && takes_effects(drawable) ? no_effect : "";
  const auto offer = [&](Output output, const char* label, const std::string& note) {
    const Item source = source_for(output, drawable, earlier);
    // The dialog has one set of maps, for one place on the canvas.
    const bool is_in_place =
        !earlier || op::to_rect(bounds(source)) == op::to_rect(bounds(earlier->source));
    if (is_in_place && obstacle_to(output, source) == nullptr)
      ways.push_back({output, label, note});
  };
  offer(Output::kEffect, has_effect ? _("A second effect") : _("A layer effect"), "");
  offer(Output::kMerged, _("Merged into the layer"),
        gimp_item_is_text_layer(drawable) ? _("Merging turns this text layer into pixels.")
        : has_effect                      ? _("The effect stays, and blurs the merged blur again.")
                                          : lack);
  if (!has_effect) offer(Output::kNewLayer, _("A new layer"), lack);
  if (!ways.empty()) return ways;
  throw Error(lack + (lack.empty() ? "" : " ") + obstacle_to(Output::kMerged, drawable));
}

Item source_for(Output output, Item drawable, const std::optional<EarlierBlur>& earlier) {
  const bool starts_over = output == Output::kChange || output == Output::kNewLayer;
  return earlier && starts_over ? earlier->source : drawable;
}

int left_out_for(Output output, const std::optional<EarlierBlur>& earlier) {
  return earlier && earlier->effect && output == Output::kChange ? earlier->effect->place + 1 : 0;
}

}  // namespace phasor::plugin
