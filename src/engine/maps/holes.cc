#include "engine/maps/holes.h"

#include <cmath>

#include "image/loops.h"
#include "image/plane.h"

namespace phasor::maps {
namespace {

/// Calls `offer(i, depth, distance)` for each hole of a short run, with each of the run's two ends.
/// `wanted` is the part of `line` whose holes matter.
template <typename DepthAt, typename Offer>
void offer_ends(Range line, Range wanted, int longest, const DepthAt& depth_at,
                const Offer& offer) {
  const auto is_hole = [&](int i) { return std::isnan(depth_at(i)); };
  for_each_run(line, is_hole, [&](Range run) {
    if (run.size() > longest) return;
    const Range part = run & wanted;
    for (const int end : {run.begin - 1, run.end}) {
      if (end < line.begin || end >= line.end) continue;
      for (int i = part.begin; i < part.end; ++i) offer(i, depth_at(end), std::abs(i - end));
    }
  });
}

}  // namespace

void fill_holes(const ConstView& depths, Filling filling, int longest, const View& out) {
  for_each_point(out.rect, [&](int x, int y) {
    *out.at(x, y) = std::isnan(*depths.at(x, y)) ? 0 : *depths.at(x, y);
  });
  Plane costs(out.rect);
  fill(costs.view(), INFINITY);
  const auto offer = [&](int x, int y, float depth, int distance) {
    // Of two that are as close, the nearer wins.
    const float cost = filling == Filling::kFarthest ? depth : distance - depth / 2;
    if (cost >= *costs.view().at(x, y)) return;
    *costs.view().at(x, y) = cost;
    *out.at(x, y) = depth;
  };
  for (int y = out.rect.y.begin; y < out.rect.y.end; ++y) {
    offer_ends(
        depths.rect.x, out.rect.x, longest, [&](int x) { return *depths.at(x, y); },
        [&](int x, float depth, int distance) { offer(x, y, depth, distance); });
  }
  for (int x = out.rect.x.begin; x < out.rect.x.end; ++x) {
    offer_ends(
        depths.rect.y, out.rect.y, longest, [&](int y) { return *depths.at(x, y); },
        [&](int y, float depth, int distance) { offer(x, y, depth, distance); });
  }
}

}  // namespace phasor::maps
