#include "engine/lamps/marks.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "image/loops.h"

namespace phasor::lamps {
namespace {

double distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

/// Erases the nearest mark within `radius` of those that add, or of those that do not.
bool take_back(std::vector<DiscMark>& marks, bool adds, Point at, double radius,
               const Rect& picture) {
  const auto away = [&](const DiscMark& mark) {
    return mark.adds() == adds ? distance(place_in(picture, mark.at), place_in(picture, at))
                               : HUGE_VAL;
  };
  const auto nearest = std::ranges::min_element(marks, {}, away);
  if (nearest == marks.end() || away(*nearest) > radius) return false;
  marks.erase(nearest);
  return true;
}

/// A patch of the lamp with the most light within `reach`, if any. Nearer lamps count for more.
const Patch* strongest_near(const Survey& survey, const std::vector<bool>& removed, Point place,
                            double reach) {
  std::map<std::pair<int, int>, double> lamps;
  const Patch* strongest = nullptr;
  double most = 0;
  for (std::size_t i = 0; i < survey.patches.size(); ++i) {
    const Patch& patch = survey.patches[i];
    const double dx = patch.x - place.x;
    const double dy = patch.y - place.y;
    const double away = (dx * dx + dy * dy) / (reach * reach);
    if (away > 1 || removed[i]) continue;
    double& light = lamps[{static_cast<int>(patch.x) / survey.patch_side,
                           static_cast<int>(patch.y) / survey.patch_side}];
    light += (1 - 0.9 * std::sqrt(away)) *
             (std::ranges::max(patch.crisp) + patch.clipped * std::ranges::max(patch.soft));
    if (light <= most) continue;
    most = light;
    strongest = &patch;
  }
  return strongest;
}

/// Red, green and blue over black, within 0..1.
Color color_at(const ConstView& pixels, int x, int y) {
  const float* pixel = pixels.at(x, y);
  const float shown = pixel[pixels.channels - 1] * (pixels.channels == 5 ? pixel[3] : 1);
  Color color;
  for (int c = 0; c < 3; ++c) {
    const float value = pixel[pixels.channels == 2 ? 0 : c] * shown;
    color[c] = value > 0 ? std::min(value, 1.F) : 0;
  }
  return color;
}

/// The centre and the colour of what is brightest in some pixels.
std::pair<Point, Color> brightest_in(const ConstView& pixels, Point click, double reach) {
  const auto brightness = [&](int x, int y) {
    const double away = distance({x + 0.5, y + 0.5}, click) / reach;
    return std::ranges::max(color_at(pixels, x, y)) * std::max(1 - 0.5 * away * away, 0.0);
  };
  double peak = 0;
  for_each_point(pixels.rect, [&](int x, int y) { peak = std::max(peak, brightness(x, y)); });
  if (peak == 0) return {click, {1, 1, 1}};

  Point centre;
  double weights = 0;
  Color color = {};
  for_each_point(pixels.rect, [&](int x, int y) {
    const double share = brightness(x, y) / peak;
    const double weight = std::max(share - 0.8, 0.0);
    centre = {centre.x + weight * (x + 0.5), centre.y + weight * (y + 0.5)};
    weights += weight;
    // The colour is mostly in the glow.
    const Color own = color_at(pixels, x, y);
    for (int c = 0; c < 3; ++c) color[c] += static_cast<float>(share) * own[c];
  });
  const float most = std::ranges::max(color);
  for (float& channel : color) channel = std::pow(channel / most, 2.F);
  return {{centre.x / weights, centre.y / weights}, color};
}

}  // namespace

std::vector<bool> removed_patches(const Survey& survey, std::span<const DiscMark> marks,
                                  const Rect& picture) {
  std::vector<bool> removed(survey.patches.size());
  for (const DiscMark& mark : marks) {
    if (mark.adds()) continue;
    const Patch* lamp = strongest_near(survey, removed, place_in(picture, mark.at),
                                       mark.reach * longer_side(picture));
    if (lamp == nullptr) continue;
    const float extent = std::max(lamp->radius, static_cast<float>(survey.patch_side));
    for (std::size_t i = 0; i < removed.size(); ++i) {
      const float dx = survey.patches[i].x - lamp->x;
      const float dy = survey.patches[i].y - lamp->y;
      if (dx * dx + dy * dy <= extent * extent) removed[i] = true;
    }
  }
  return removed;
}

void remove_disc(std::vector<DiscMark>& marks, Point at, double radius, const Rect& picture) {
  if (take_back(marks, true, at, radius, picture)) return;
  marks.push_back({at, std::min(radius / longer_side(picture), 1.0)});
}

void add_disc(std::vector<DiscMark>& marks, Point at, double radius, const Rect& picture,
              const Source& photo) {
  constexpr double kBrightness = 0.4;  // Of the new disc, against white.
  if (take_back(marks, false, at, radius, picture)) return;

  const double side = longer_side(picture);
  const double reach = std::max(std::min(radius, 0.02 * side), 2.0);
  const Point click = place_in(picture, at);
  const Rect near = square_around(static_cast<int>(std::floor(click.x)),
                                  static_cast<int>(std::floor(click.y)), static_cast<int>(reach)) &
                    picture & photo.extent;
  if (near.empty()) return;
  const Plane pixels = copy_of(photo, near);
  // A first look leans towards the click.
  const Point roughly = brightest_in(pixels.view(), click, reach).first;
  auto [centre, light] = brightest_in(pixels.view(), roughly, reach);
  const double disc = std::min(std::numbers::pi * radius * radius / (side * side), 1.0);
  for (float& channel : light) channel *= static_cast<float>(kBrightness * disc);
  marks.push_back({{(centre.x - picture.x.begin) / picture.x.size(),
                    (centre.y - picture.y.begin) / picture.y.size()},
                   0,
                   light});
}

}  // namespace phasor::lamps
