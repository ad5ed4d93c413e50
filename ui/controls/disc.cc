#include "ui/controls/disc.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "gegl/buffers.h"
#include "settings/blur.h"

namespace phasor::ui {
namespace {

using settings::Settings;

// What decides the cross-section, and what else decides the picture.
constexpr auto kProfile = {"quality", "components", "profile", "profile-amount", "curve", "kernel"};
constexpr auto kShape = {"aspect",   "blades",  "blade-curvature", "outline",
                         "rotation", "cat-eye", "fringe"};

// The light is at (0, 0), most of the way to a corner, where the barrel clips it.
constexpr Rect kNight{{-11100, 900}, {-600, 7400}};

void take(std::initializer_list<const char*> names, const Settings& from, Settings& to) {
  for (const char* name : names) to.set_text(name, from.text(name));
}

void read_night(const Rect& rect, const std::function<void(const ConstView&)>& visit) {
  Raster night(op::to_gegl(rect), 4);
  for (std::size_t alpha = 3; alpha < night.values.size(); alpha += 4) night.values[alpha] = 1;
  if (rect.contains({{0, 1}, {0, 1}})) std::ranges::fill(night.at(0, 0), 1);
  visit(night.view());
}

/// `area` of the blurred light, with its brightest colour at 1.
Raster blurred_light(const settings::Blur& blur, const Rect& area) {
  Raster light(op::to_gegl(area), 4);
  blur.render({kNight, ColorModel::kRgb, read_night}, nullptr, area,
              [&](const Rect& rect, const auto& visit) { visit(light.view().crop(rect)); });
  float peak = 0;
  for (std::size_t i = 0; i < light.values.size(); ++i) {
    if (i % 4 != 3) peak = std::max(peak, light.values[i]);
  }
  for (std::size_t i = 0; i < light.values.size() && peak > 0; ++i) {
    if (i % 4 != 3) light.values[i] /= peak;
  }
  return light;
}

/// An oval or an outline reaches farther than a disc, and is rendered smaller to fit.
Raster render_picture(Settings settings) {
  constexpr int kHalfSide = 64;
  constexpr double kLargestRadius = 0.8 * kHalfSide;
  settings.set_number("radius", kLargestRadius);
  const phasor::Size margin = settings::Blur(settings, kNight).margin();
  const double fit = std::min(1.0, 1.0 * kHalfSide / std::max(margin.x, margin.y));
  const phasor::Range side{-kHalfSide, kHalfSide + 1};
  return blurred_light({settings, kNight, settings::Depth::kNone, fit}, {side, side});
}

std::vector<float> render_section(const Settings& aperture) {
  Settings round;
  take(kProfile, aperture, round);
  round.set_number("radius", kDiscRadius);
  const Raster row = blurred_light({round, kNight}, {{0, kDiscReach + 1}, {0, 1}});
  std::vector<float> section;
  for (int x = 0; x <= kDiscReach; ++x) section.push_back(row.at(x, 0)[1]);
  return section;
}

}  // namespace

Settings aperture_of(const Settings& settings) {
  Settings aperture;
  take(kProfile, settings, aperture);
  take(kShape, settings, aperture);
  return aperture;
}

Disc render_disc(const Settings& aperture) {
  return {render_picture(aperture), render_section(aperture)};
}

}  // namespace phasor::ui
