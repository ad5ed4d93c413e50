#include "pipeline/parameters.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>

#include "base/message.h"
#include "engine/lamps/lost_light.h"
#include "settings/declarations.h"

namespace phasor::pipeline {
namespace {

using settings::Settings;

/// At `grain` 1: about 25 levels of 255, which is more than a usable photograph has.
constexpr double kGreatestDeviation = 0.1;

double radius_on(const Rect& picture, const Settings& settings) {
  const double radius = settings.number("radius") * settings.radius_unit(picture.size());
  if (radius <= settings::kLargestRadius) return radius;
  throw Error(message(_("radius: %s%% of this picture is %.0f pixels, and the most is %.0f"),
                      settings.text("radius").c_str(), std::ceil(radius),
                      settings::kLargestRadius));
}

lens::Lens lens_of(const Settings& settings, const Scene& scene) {
  auto border = static_cast<lens::Border>(settings.number("border"));
  // A spread border without its transparency looks just like a contained one.
  if (border == lens::Border::kSpread && !scene.may_be_transparent) border = lens::Border::kContain;
  return {.kernel = settings.fitted_kernel(),
          .radius = radius_on(scene.picture(), settings),
          .aspect = settings.number("aspect"),
          .highlights = lens::Highlights::from_settings(settings.number("highlight-boost"),
                                                        settings.number("highlight-threshold")),
          .border = border,
          .rotation = settings.number("rotation"),
          .cat_eye = settings.number("cat-eye"),
          .fringe = settings.number("fringe")};
}

bool is_panorama(const Settings& settings) { return settings.text("border") == "panorama"; }

grain::Grain grain_of(const Settings& settings) {
  return {.deviation = kGreatestDeviation * settings.number("grain"),
          .size = settings.number("grain-size"),
          .color = settings.number("grain-color"),
          .seed = static_cast<std::uint32_t>(settings.number("seed")),
          .wraps = is_panorama(settings)};
}

double stretch_of(const Scene& scene) {
  const double covered = scene.place_of(scene.depth->covers).area();
  const double own = scene.depth->raw.extent.area();
  return covered > own && own > 0 ? std::sqrt(covered / own) : 1;
}

}  // namespace

Parameters Parameters::reduced(double factor) const {
  Parameters result = *this;
  result.lens.radius *= factor;
  result.grain = grain.reduced(factor);
  result.scale *= factor;
  if (result.map) result.map->stretch = std::max(result.map->stretch * factor, 1.0);
  return result;
}

Parameters parameters_of(const Settings& settings, const Scene& scene) {
  Parameters parameters = {
      .lens = lens_of(settings, scene),
      .is_painted = scene.strokes && scene.strokes->has_paint(),
      .adds_discs =
          scene.strokes && std::ranges::any_of(scene.strokes->discs, &lamps::DiscMark::adds),
      .is_masked = scene.mask != nullptr,
      .lamp_gain = lamps::lamp_gain(settings.number("lamp-boost")),
      .grain = grain_of(settings)};
  const double refine = settings.number("depth-refine");
  if (!scene.depth || scene.depth->kind == Depth::Kind::kSelection) {
    if (const auto shape = shape_of(settings))
      parameters.shape = reframed(*shape, scene.picture(), scene.photo.extent);
    // What is selected is at depth 1 and in focus, whatever was set for a map.
    if (scene.depth && !(scene.matte && scene.matte->is_selection))
      parameters.map = Parameters::Map{maps::DepthUnits::kStored, refine, stretch_of(scene)};
  } else {
    parameters.map = Parameters::Map{reading_of(settings), refine, stretch_of(scene)};
    parameters.focus = focus_of(settings);
  }
  if (scene.matte) {
    parameters.outline = Parameters::Outline::kMatte;
  } else if (scene.depth && settings.number("auto-matte") != 0) {
    parameters.outline =
        scene.depth->matte ? Parameters::Outline::kOwnMatte : Parameters::Outline::kFoundMatte;
  }
  return parameters;
}

std::shared_ptr<const Matte> matte_in_use(const Parameters& parameters, const Scene& scene) {
  if (parameters.outline == Parameters::Outline::kOwnMatte) return scene.depth->matte;
  return parameters.outline == Parameters::Outline::kMatte ? scene.matte : nullptr;
}

maps::Reading reading_of(const Settings& settings) {
  maps::Reading reading = static_cast<maps::DepthUnits>(settings.number("depth-units"));
  const settings::DepthRange range = settings.depth_range();
  reading.nearest = range.nearest;
  reading.farthest = range.farthest;
  return reading;
}

depth::Focus focus_of(const Settings& settings) {
  return {settings.number("focus"), settings.number("focus-range"),
          settings.number("invert-depth") != 0, settings.number("near-blur")};
}

std::optional<depth::FocusShape> shape_of(const Settings& settings) {
  if (!settings.has_shape()) return std::nullopt;
  const bool is_band = settings.text("shape") == "band";
  return depth::FocusShape{.band = is_band,
                           .center_x = settings.number("center-x"),
                           .center_y = settings.number("center-y"),
                           .size = settings.number("size"),
                           .stretch = settings.number("stretch"),
                           .angle = settings.number("angle"),
                           .falloff = settings.number("falloff"),
                           .wraps = is_panorama(settings) && !is_band};
}

void set_shape(Settings& settings, const depth::FocusShape& shape) {
  const auto set = [&](const char* name, double value) {
    if (value == settings.number(name)) return;
    const settings::Declaration& setting = settings::declaration(name);
    const double steps = std::pow(10, setting.slider.digits);
    // The sum is never -0.
    settings.set_number(
        name, std::clamp(std::round(value * steps) / steps + 0.0, setting.least, setting.most));
  };
  set("center-x", shape.center_x);
  set("center-y", shape.center_y);
  set("size", shape.size);
  set("stretch", shape.stretch);
  set("angle", shape.angle);
  set("falloff", shape.falloff);
}

void set_grain(Settings& settings, const grain::Grain& noise) {
  // To no more digits than the measurement is good for, since people read and retype them.
  const auto rounded = [](double value, double steps) { return std::round(value * steps) / steps; };
  settings.set_number("grain", rounded(std::min(noise.deviation / kGreatestDeviation, 1.0), 1000));
  settings.set_number("grain-size", rounded(noise.size, 100));
  settings.set_number("grain-color", rounded(noise.color, 100));
}

}  // namespace phasor::pipeline
