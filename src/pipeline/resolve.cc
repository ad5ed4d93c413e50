#include "pipeline/resolve.h"

#include <glib/gi18n-lib.h>

#include <cmath>
#include <string>

#include "base/message.h"
#include "engine/grain/measure.h"
#include "pipeline/map_notes.h"

namespace phasor::pipeline {
namespace {

using settings::Settings;

/// "0.50,0.90", as --focus-at takes it in any locale.
std::string as_text(Point point) {
  const auto hundredths = [](double share) { return static_cast<int>(std::lround(100 * share)); };
  const int x = hundredths(point.x);
  const int y = hundredths(point.y);
  return message("%d.%02d,%d.%02d", x / 100, x % 100, y / 100, y % 100);
}

/// From shares of the photo to shares of the map.
Point on_map(Point point, const Scene& scene) {
  const Rect& photo = scene.photo.extent;
  const Rect map = scene.depth->covers.value_or(photo);
  if (map == photo) return point;
  const auto axis = [](double share, Range from, Range to) {
    return (from.begin + share * from.size() - to.begin) / to.size();
  };
  return {axis(point.x, photo.x, map.x), axis(point.y, photo.y, map.y)};
}

/// Before any inversion. Nothing if `focus` stands as it is.
std::optional<float> depth_to_focus(const Request& request, const Scene& scene,
                                    maps::DepthUnits units, std::vector<Note>& notes) {
  const Depth& depth = *scene.depth;
  const auto depth_at = [&](Point point) { return maps::depth_at(depth.decoded(units), point); };
  if (request.focus_at) return depth_at(on_map(*request.focus_at, scene));
  if (depth.kind != Depth::Kind::kEmbedded || !request.automatic.contains("focus")) {
    return std::nullopt;
  }
  if (depth.camera_focus_value) {
    notes.push_back({Note::Topic::kFocus, _("The focus is at the depth where the camera had it.")});
    return depth.decoded(*depth.camera_focus_value, units);
  }
  if (const std::optional<Point> camera = depth.camera_focus) {
    notes.push_back({Note::Topic::kFocus, message(_("The focus is where the camera had it, at %s."),
                                                  as_text(*camera).c_str())});
    return depth_at(*camera);
  }
  notes.push_back({Note::Topic::kFocus,
                   _("The photo does not say where the camera focused, so the focus is on its "
                     "middle.")});
  return depth_at(on_map({0.5, 0.5}, scene));
}

void settle_map(const Request& request, const Scene& scene, Settled& settled) {
  Settings& settings = settled.settings;
  const Depth& depth = *scene.depth;
  const auto units = static_cast<maps::DepthUnits>(settings.number("depth-units"));
  const bool inverted = settings.number("invert-depth") != 0;
  settled.notes = notes_on(depth, units, inverted, scene.photo);

  if (const std::optional<float> focus = depth_to_focus(request, scene, units, settled.notes)) {
    settings.set_number("focus", inverted ? 1 - *focus : *focus);
  }
  if (depth.kind == Depth::Kind::kEmbedded && request.automatic.contains("depth-refine")) {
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
  for (const char* name : kEmbeddedSettings) {
    const bool is_default = settings.number(name) == Settings().number(name);
    if (is_default && !named.contains(name)) automatic.insert(name);
  }
}

void Request::match_grain(const settings::Names& named) {
  for (const char* name : kGrainSettings) {
    if (!named.contains(name)) automatic.insert(name);
  }
}

Settled settle(const Request& request, const Scene& scene) {
  Settled settled = {request.settings};
  if (scene.depth && scene.depth->kind != Depth::Kind::kSelection) {
    settle_map(request, scene, settled);
  } else if (!scene.depth && request.focus_at) {
    settled.settings.set_number("center-x", request.focus_at->x);
    settled.settings.set_number("center-y", request.focus_at->y);
  }
  settle_grain(request, scene.photo, settled);
  return settled;
}

Resolved resolve(const Request& request, const Scene& scene) {
  const Settled settled = settle(request, scene);
  return {settled, parameters_of(settled.settings, scene)};
}

}  // namespace phasor::pipeline
