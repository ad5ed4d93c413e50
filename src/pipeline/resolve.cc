#include "pipeline/resolve.h"

#include <glib/gi18n-lib.h>

#include "engine/grain/measure.h"
#include "pipeline/focusing.h"
#include "pipeline/map_notes.h"

namespace phasor::pipeline {
namespace {

using settings::Settings;

void settle_map(const Request& request, const Scene& scene, Settled& settled) {
  Settings& settings = settled.settings;
  const Depth& depth = *scene.depth;
  const bool inverted = settings.number("invert-depth") != 0;
  settled.notes = notes_on_depth(scene, reading_of(settings), inverted);
  settle_focus(request, scene, settled);
  if (depth.is_found() && request.automatic.contains("depth-refine")) {
    settings.set_number("depth-refine", depth.is_coarse() ? 1 : 0);
  }
}

void settle_grain(const Request& request, const Source& photo, Settled& settled) {
  std::vector<const char*> wanted(kGrainSettings.begin(), kGrainSettings.end());
  std::erase_if(wanted, [&](const char* name) { return !request.automatic.contains(name); });
  if (wanted.empty()) return;

  const std::optional<grain::Grain> noise = grain::measure_noise(photo);
  if (!noise) {
    settled.notes.push_back(
        {Note::Topic::kGrain,
         _("No part of the picture shows its noise, so the grain is not matched."), true});
    return;
  }
  Settings matched;
  set_grain(matched, *noise);
  for (const char* name : wanted) settled.settings.set_number(name, matched.number(name));
}

}  // namespace

void Request::follow_the_photo(const settings::Names& named) {
  for (const char* name : kFoundDepthSettings) {
    const bool is_default = settings.number(name) == Settings().number(name);
    if (is_default && !named.contains(name)) automatic.insert(name);
  }
  // A whole preset, which has a version, names what was found for another photo.
  if (settings.number("match-grain") != 0)
    match_grain(named.contains("version") ? settings::Names() : named);
  if (settings.number("auto-focus") == 0) return;
  automatic.insert("focus");
  // Named together, they are what was found for another photo, as in a whole preset.
  if (!named.contains("focus-range") || named.contains("focus")) automatic.insert("focus-range");
}

void Request::match_grain(const settings::Names& named) {
  for (const char* name : kGrainSettings) {
    if (!named.contains(name)) automatic.insert(name);
  }
}

Settings for_any_photo(Settings settings, const Depth* depth) {
  if (depth == nullptr) return settings;
  settings.set_number("auto-focus", 1);
  const bool by_selection = depth->kind == Depth::Kind::kSelection;
  if (by_selection) {
    settings.set_text("shape", "none");
    settings.set_text("depth-source", "auto");
    settings.reset_depth_reading();
    settings.set_number("invert-depth", 0);
  } else if (depth->is_found() && !settings.has_depth_source()) {
    settings.set_text("depth-source", depth->kind == Depth::Kind::kEmbedded ? "embedded" : "auto");
  }
  if (depth->is_coarse() && settings.number("depth-refine") == 1)
    settings.set_number("depth-refine", 0);
  return settings;
}

Settled settle(const Request& request, const Scene& scene) {
  Settled settled = {request.settings};
  if (scene.depth && scene.depth->kind != Depth::Kind::kSelection) {
    settle_map(request, scene, settled);
  } else if (request.focus_at) {
    settled.settings.set_number("center-x", request.focus_at->x);
    settled.settings.set_number("center-y", request.focus_at->y);
  }
  if (scene.matte) {
    for (const Note& note : notes_on_matte(scene)) settled.notes.push_back(note);
  }
  settle_grain(request, scene.photo, settled);
  return settled;
}

Resolved resolve(const Request& request, const Scene& scene) {
  const Settled settled = settle(request, scene);
  return {settled, parameters_of(settled.settings, scene)};
}

}  // namespace phasor::pipeline
