#include "engine/lamps/search.h"

#include <algorithm>
#include <bit>

#include "engine/lamps/background.h"
#include "engine/lamps/cores.h"

namespace phasor::lamps {
namespace {

/// The light that is added to pure white on a black background, in units of white.
constexpr float kLossOfWhite = 2.8F;
constexpr Byte kNearlyWhite = level_of(0.9);

/// The opening removes features under about 90 pixels wide in the full picture.
Opening opening_at(double scale) {
  const int cell = static_cast<int>(std::bit_floor(std::max(static_cast<unsigned>(8 * scale), 1U)));
  return {cell, std::max(static_cast<int>(40 * scale / cell), 1)};
}

/// Finds white areas brighter than their background, such as a window or sky between leaves. They
/// were brighter still before clipping.
std::vector<Loss> find_whites(const Levels& levels, const BytePlane& background) {
  std::vector<Loss> losses;
  const Rect area = background.rect();
  for (int y = area.y.begin; y < area.y.end; ++y) {
    const auto row = [&](const BytePlane& plane) { return plane.at(area.x.begin, y); };
    const auto least = [red = row(levels.colors[0]), green = row(levels.colors[1]),
                        blue = row(levels.colors[2])](int x) {
      return std::min(std::min(red[x], green[x]), blue[x]);
    };
    const Byte* behind = row(background);
    const auto stands_out = [=](int x) {
      return all_hold(least(x) > kNearlyWhite, behind[x] < kNearlyWhite);
    };
    for_each_where(area.x.size(), stands_out, [&](int x) {
      const float whiteness = (least(x) - kNearlyWhite) * (1.0F / (kWhite - kNearlyWhite));
      const float contrast = (kNearlyWhite - behind[x]) * (1.0F / kNearlyWhite);
      const float light = kLossOfWhite * whiteness * whiteness * contrast;
      losses.push_back({area.x.begin + x, y, {light, light, light}});
    });
  }
  return losses;
}

}  // namespace

int search_margin(double scale) { return std::max(opening_at(scale).margin(), core_margin(scale)); }

std::vector<Loss> find_losses(const Levels& levels, const Rect& area, double scale) {
  const BytePlane background = background_of(levels, area, opening_at(scale));
  const std::vector<Loss> whites = find_whites(levels, background);
  const std::vector<Loss> cores = find_cores(levels, background, scale);
  std::vector<Loss> losses(whites.size() + cores.size());
  std::merge(whites.begin(), whites.end(), cores.begin(), cores.end(), losses.begin());
  return losses;
}

}  // namespace phasor::lamps
