#include "engine/focus/things.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "image/loops.h"
#include "image/plane.h"

namespace phasor::focus {
namespace {

// In units of the relief.
constexpr float kLeastStep = 0.015F;  ///< From one cell to the next. Anything less is a slope.
constexpr float kOutline = 0.04F;     ///< From one neighbour of a cell to the opposite one.
constexpr float kLeastStandingOut = 0.08F;

/// The depths from 0 to 1, with the near ones pressed together. Otherwise the edge of a table just
/// before the lens would leave no contrast for anything else.
Plane relief_of(const ConstView& depths, float farthest, float nearest) {
  constexpr float kPressure = 3;
  Plane relief(depths.rect);
  for_each_point(depths.rect, [&](int x, int y) {
    const float share = std::clamp((*depths.at(x, y) - farthest) / (nearest - farthest), 0.F, 1.F);
    *relief.view().at(x, y) = std::log1p(kPressure * share) / std::log1p(kPressure);
  });
  return relief;
}

/// The height that steps have gained on the way to each cell, along its row in `direction`.
Plane height_by_steps(const ConstView& relief, int direction) {
  const Range columns = relief.rect.x;
  const int first = direction > 0 ? columns.begin : columns.end - 1;
  Plane heights(relief.rect);
  for (int y = relief.rect.y.begin; y < relief.rect.y.end; ++y) {
    float previous = *relief.at(first, y);
    float lowest = previous;
    float height = 0;
    for (int i = 0, x = first; i < columns.size(); ++i, x += direction) {
      const float level = *relief.at(x, y);
      if (std::abs(level - previous) > kLeastStep) height += level - previous;
      lowest = std::min(lowest, level);
      // The step down from a thing need not equal the step up.
      height = std::clamp(height, 0.F, level - lowest);
      *heights.view().at(x, y) = height;
      previous = level;
    }
  }
  return heights;
}

bool is_on_outline(const ConstView& relief, int x, int y) {
  const Rect around = square_around(x, y, 1) & relief.rect;
  const float across = *relief.at(around.x.end - 1, y) - *relief.at(around.x.begin, y);
  const float down = *relief.at(x, around.y.end - 1) - *relief.at(x, around.y.begin);
  return std::max(std::abs(across), std::abs(down)) >= kOutline;
}

}  // namespace

std::vector<Thing> find_things(const ConstView& depths, float farthest, float nearest) {
  const Plane relief = relief_of(depths, farthest, nearest);
  const Plane from_left = height_by_steps(relief.view(), 1);
  const Plane from_right = height_by_steps(relief.view(), -1);
  Plane seen(depths.rect);
  fill(seen.view(), 0);
  const auto offer = [&](int x, int y, Thing& thing) {
    if (!depths.rect.contains(square_around(x, y, 0)) || *seen.view().at(x, y) != 0) return;
    *seen.view().at(x, y) = 1;
    const auto [less, more] = std::minmax(*from_left.view().at(x, y), *from_right.view().at(x, y));
    if (more < kLeastStandingOut || is_on_outline(relief.view(), x, y)) return;
    thing.push_back({x, y, *depths.at(x, y), less, more});
  };

  std::vector<Thing> things;
  for_each_point(depths.rect, [&](int x, int y) {
    Thing thing;
    offer(x, y, thing);
    for (std::size_t grown = 0; grown < thing.size(); ++grown) {
      for (const auto [dx, dy] : std::array<Size, 4>{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}}) {
        offer(thing[grown].x + dx, thing[grown].y + dy, thing);
      }
    }
    if (!thing.empty()) things.push_back(std::move(thing));
  });
  return things;
}

}  // namespace phasor::focus
