// A pixel's barrier is the most unlike colour on the best path to it, as in the minimum barrier
// distance (Strand and others, 2013). Sweeps from opposite corners find the paths.
#include "engine/brush/edges.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "image/loops.h"
#include "image/source.h"

namespace phasor::brush {
namespace {

// Distances are between square roots of light, in which steps look about equal.
constexpr float kLeastTolerance = 0.06F;
constexpr float kMostTolerance = 0.2F;
constexpr float kToleratedSpreads = 3;  ///< Times the median distance within the core.
constexpr int kWidestGap = 2;           ///< The radius of the specks that are painted over.

float tone(float light) { return std::sqrt(std::min(1.0F, std::max(0.0F, light))); }

/// Not the mean, since the core may lie across an edge.
float median_in(const ConstView& view, const Rect& core, int channel = 0) {
  std::vector<float> values;
  for_each_point(core,
                 [&](int x, int y) { values.push_back(std::max(0.0F, view.at(x, y)[channel])); });
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

Plane distances_from(const Rect& core, const ConstView& light) {
  std::array<float, color_count(ColorModel::kCmyk) + 1> usual = {};
  for (int c = 0; c < light.channels; ++c) usual[c] = tone(median_in(light, core, c));
  Plane distances(light.rect);
  for_each_point(light.rect, [&](int x, int y) {
    float most = 0;
    for (int c = 0; c < light.channels; ++c)
      most = std::max(most, std::abs(tone(light.at(x, y)[c]) - usual[c]));
    *distances.view().at(x, y) = most;
  });
  return distances;
}

/// `step` is 1 from the top left, and -1 from the bottom right.
void sweep(const ConstView& distances, int step, const View& barriers) {
  const auto first = [step](Range range) { return step > 0 ? range.begin : range.end - 1; };
  const auto [columns, rows] = barriers.rect;
  for (int j = 0, y = first(rows); j < rows.size(); ++j, y += step) {
    float beside = HUGE_VALF;
    for (int i = 0, x = first(columns); i < columns.size(); ++i, x += step) {
      const float way_in = j > 0 ? std::min(beside, *barriers.at(x, y - step)) : beside;
      float& barrier = *barriers.at(x, y);
      beside = barrier = std::min(barrier, std::max(way_in, *distances.at(x, y)));
    }
  }
}

}  // namespace

Plane reachable_from(const Rect& core, const ConstView& light) {
  const Rect& rect = light.rect;
  const Plane distances = distances_from(core, light);
  Plane reach(rect);
  const View values = reach.view();
  fill(values, HUGE_VALF);
  copy(distances.view(), values.crop(core));
  for (const int step : {1, -1, 1, -1}) sweep(distances.view(), step, values);

  // Full up to the tolerance, and none from one and a half times that.
  const float tolerance = std::min(
      kLeastTolerance + kToleratedSpreads * median_in(distances.view(), core), kMostTolerance);
  for_each_point(rect, [&](int x, int y) {
    *values.at(x, y) = std::clamp(3 - 2 * *values.at(x, y) / tolerance, 0.0F, 1.0F);
  });
  return least_within(greatest_within(values, kWidestGap, rect).view(), kWidestGap, rect);
}

}  // namespace phasor::brush
