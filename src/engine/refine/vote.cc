#include "engine/refine/vote.h"

#include <cmath>
#include <cstdlib>

namespace phasor::refine {
namespace {

/// Cells that are counted side by side, so that the compiler can use vectors.
constexpr int kBatch = 64;

/// Sums over the voters: of their weights, and of their weighted differences in depth.
struct Tally {
  using Sums = std::array<float, kBatch>;
  Sums all = {};
  Sums nearer = {};
  Sums nearer_by = {};
  Sums farther = {};
  Sums farther_by = {};
};

/// Beside an outline a map is often wrong, or between two surfaces, so cells there count less.
Plane trust_of(const Cells& cells, const Rect& rect) {
  Plane trust = greatest_within(cells.step.view(), 1, rect);
  for_each_point(rect, [&](int x, int y) {
    float& value = *trust.view().at(x, y);
    value = 0.03F + 1 / (1 + value * value / (4 * kLeastStep * kLeastStep));
  });
  return trust;
}

/// `flattest` has the least step within the radius.
Tally count(const Cells& cells, const ConstView& trust, const ConstView& flattest, int radius,
            Range batch, int y) {
  const auto colors_at = [&](int column, int row) {
    std::array<const float*, 4> colors = {};
    for (int c = 0; c < 4; ++c) colors[c] = cells.color[c].view().at(column, row);
    return colors;
  };
  const auto falloff = [unit = 1.0F / (radius + 1)](int d) { return 1 - (d * unit) * (d * unit); };
  Tally tally;
  for_each_point(square_around(0, 0, radius), [&](int dx, int dy) {
    const Rect voters = Rect{batch.shifted(dx), {y + dy, y + dy + 1}} & trust.rect;
    if (voters.empty() || (dx == 0 && dy == 0)) return;
    const int x = voters.x.begin - dx;
    const auto own = colors_at(x, y);
    const auto other = colors_at(x + dx, y + dy);
    const float* own_depth = cells.depth.view().at(x, y);
    const float* depth = cells.depth.view().at(x + dx, y + dy);
    const float* step = cells.step.view().at(x + dx, y + dy);
    const float* least_step = flattest.at(x, y);
    const float* trusted = trust.at(x + dx, y + dy);
    const float closeness = falloff(dx) * falloff(dy);
    const float distance = std::max(std::abs(dx), std::abs(dy));
    for (int i = 0, to = x - batch.begin; i < voters.x.size(); ++i, ++to) {
      const float weight = closeness * trusted[i] *
                           likeness({own[0][i], own[1][i], own[2][i], own[3][i]},
                                    {other[0][i], other[1][i], other[2][i], other[3][i]});
      // `step` spans two cells. A large one is an edge and not a slope, unless all its neighbours
      // are as steep.
      const float steepest = least_step[i] > kLeastStep ? least_step[i] : kLeastStep;
      const float slope = (step[i] < steepest ? step[i] : steepest) / 2;
      const float explained = kLeastStep + distance * slope;
      const float difference = depth[i] - own_depth[i];
      const float nearer = difference > explained ? weight : 0;
      const float farther = -difference > explained ? weight : 0;
      tally.all[to] += weight;
      tally.nearer[to] += nearer;
      tally.nearer_by[to] += nearer * difference;
      tally.farther[to] += farther;
      tally.farther_by[to] += farther * difference;
    }
  });
  return tally;
}

/// The change in depth if one side clearly wins. It is all or nothing, since no surface lies
/// between.
float verdict(float side, float side_by, float all) {
  return side > 0.55F * all ? side_by / side : 0;
}

}  // namespace

Plane sharpen(const Cells& cells) {
  const ConstView depths = cells.depth.view();
  const Plane below = least_within(depths, 1, depths.rect);
  const Plane above = greatest_within(depths, 1, depths.rect);
  const Plane farthest = least_within(depths, kSharpenRadius, depths.rect);
  const Plane nearest = greatest_within(depths, kSharpenRadius, depths.rect);
  const Plane flattest = least_within(cells.step.view(), kSharpenRadius, depths.rect);
  Plane sharp(depths.rect);
  for_each_point(depths.rect, [&](int x, int y) {
    const auto at = [&](const Plane& plane) { return *plane.view().at(x, y); };
    float depth = *depths.at(x, y);
    const float between = std::min(depth - at(below), at(above) - depth) - at(flattest);
    if (between > kLeastStep / 2) {
      // Biased towards the nearer side. A rim light differs in colour from its subject, so the vote
      // could not restore it.
      const float share = (depth - at(farthest)) / (at(nearest) - at(farthest));
      const float side = std::lerp(at(farthest), at(nearest), ramp(share, 0.2F, 0.3F));
      depth += ramp(between, kLeastStep / 2, kLeastStep) * (side - depth);
    }
    *sharp.view().at(x, y) = depth;
  });
  return sharp;
}

void vote(const Cells& cells, int radius, const ConstView& disputed, const View& out) {
  const Plane trust = trust_of(cells, cells.color[0].rect());
  const Plane flattest = least_within(cells.step.view(), radius, disputed.rect);
  for (int y = disputed.rect.y.begin; y < disputed.rect.y.end; ++y) {
    const auto is_disputed = [&](int x) { return *disputed.at(x, y) != 0; };
    for_each_run(disputed.rect.x, is_disputed, [&](Range run) {
      for (int left = run.begin; left < run.end; left += kBatch) {
        const Range batch = Range{left, left + kBatch} & run;
        const Tally tally = count(cells, trust.view(), flattest.view(), radius, batch, y);
        for (int i = 0; i < batch.size(); ++i) {
          *out.at(left + i, y) = *cells.depth.view().at(left + i, y) +
                                 verdict(tally.nearer[i], tally.nearer_by[i], tally.all[i]) +
                                 verdict(tally.farther[i], tally.farther_by[i], tally.all[i]);
        }
      }
    });
  }
}

void drop_lone_changes(const ConstView& before, const View& after) {
  for (int round = 0; round < kLoneRadius; ++round) {
    Plane voted(after.rect);
    copy(after, voted.view());
    for_each_point(after.rect, [&](int x, int y) {
      const auto [low, high] = std::minmax({*before.at(x, y), *after.at(x, y)});
      if (low == high) return;
      std::array<float, 9> around = {};
      int count = 0;
      for_each_point(square_around(x, y, 1) & after.rect,
                     [&](int i, int j) { around[count++] = *voted.view().at(i, j); });
      std::nth_element(around.begin(), around.begin() + count / 2, around.begin() + count);
      *after.at(x, y) = std::clamp(around[count / 2], low, high);
    });
  }
}

}  // namespace phasor::refine
