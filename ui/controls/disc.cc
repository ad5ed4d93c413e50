#include "ui/controls/disc.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "image/loops.h"
#include "pipeline/pipeline.h"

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
  Plane night(rect, 4);
  for_each_point(rect, [view = night.view()](int x, int y) {
    std::fill_n(view.at(x, y), 3, x == 0 && y == 0 ? 1 : 0);
    view.at(x, y)[3] = 1;
  });
  visit(night.view());
}

pipeline::Scene night() { return {{kNight, ColorModel::kRgb, read_night}}; }

/// `area` of the blurred light, with its brightest colour at 1.
Plane blurred_light(const pipeline::Parameters& parameters, const Rect& area) {
  Plane light(area, 4);
  const View view = light.view();
  pipeline::Pipeline(parameters, kNight).render(night(), area, access_to(view));
  float peak = 0;
  for_each_point(area, [&](int x, int y) {
    for (int c = 0; c < 3; ++c) peak = std::max(peak, view.at(x, y)[c]);
  });
  for_each_point(area, [&](int x, int y) {
    for (int c = 0; c < 3 && peak > 0; ++c) view.at(x, y)[c] /= peak;
  });
  return light;
}

/// An oval or an outline reaches farther than a disc, and is rendered smaller to fit.
Plane render_picture(Settings settings) {
  constexpr int kHalfSide = 64;
  constexpr double kLargestRadius = 0.8 * kHalfSide;
  settings.set_number("radius", kLargestRadius);
  const pipeline::Parameters parameters = parameters_of(settings, night());
  const Size margin = parameters.lens.margin();
  const double fit = std::min(1.0, 1.0 * kHalfSide / std::max(margin.x, margin.y));
  const Range side{-kHalfSide, kHalfSide + 1};
  return blurred_light(parameters.reduced(fit), {side, side});
}

std::vector<float> render_section(const Settings& aperture) {
  Settings round;
  take(kProfile, aperture, round);
  round.set_number("radius", kDiscRadius);
  const Plane row = blurred_light(parameters_of(round, night()), {{0, kDiscReach + 1}, {0, 1}});
  std::vector<float> section;
  for (int x = 0; x <= kDiscReach; ++x) section.push_back(row.view().at(x, 0)[1]);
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
