#include "engine/matte/small_map.h"

#include <algorithm>
#include <vector>

#include "engine/matte/jumps.h"
#include "image/loops.h"

namespace phasor::matte {
namespace {

constexpr float kLeastStretchedJump = 0.03F;
constexpr int kLongestStretchedJump = 10;  // In the map's pixels. A model's outlines take about 5.

/// For each square between four of the map's pixels, the ends of the jumps that cross it. It has
/// the coordinates of its top left pixel. Where there is no jump, `far` is the greater.
struct Ends {
  Plane near, far;
};

Ends ends_of(const std::vector<Jump>& jumps, const Rect& squares) {
  Ends ends = {Plane(squares), Plane(squares)};
  fill(ends.near.view(), 0);
  fill(ends.far.view(), 1);
  // Along its length, the squares between its pixels. Across it, those on both sides.
  const auto beside = [](Range pixels) {
    return pixels.size() == 1 ? Range{pixels.begin - 1, pixels.end}
                              : Range{pixels.begin, pixels.end - 1};
  };
  for (const Jump& jump : jumps) {
    for_each_point(Rect{beside(jump.run.x), beside(jump.run.y)} & squares, [&](int x, int y) {
      float& near = *ends.near.view().at(x, y);
      float& far = *ends.far.view().at(x, y);
      near = std::max(near, jump.near);
      far = std::min(far, jump.far);
    });
  }
  return ends;
}

}  // namespace

bool is_small(const Rect& map, const Rect& covers) {
  constexpr int kFewestPixels = 32;
  constexpr double kLeastStretch = 1.25;
  const int longer = std::max(map.x.size(), map.y.size());
  return longer >= kFewestPixels && (covers.x.size() >= kLeastStretch * map.x.size() ||
                                     covers.y.size() >= kLeastStretch * map.y.size());
}

Outliner split_small_map(const depth::DepthMap& map, const Rect& covers, bool inverted) {
  return [=](Patch& patch) {
    const View depths = patch.depths.view();
    const Rect& rect = depths.rect;
    const std::vector<depth::Between> columns = depth::locate(rect.x, map.extent.x, covers.x);
    const std::vector<depth::Between> rows = depth::locate(rect.y, map.extent.y, covers.y);
    const Rect squares = {{columns.front().before, columns.back().before + 1},
                          {rows.front().before, rows.back().before + 1}};
    constexpr int kContext = kLongestStretchedJump + 2;
    Plane own(squares.grown({kContext, kContext}) & map.extent);
    read_depth(map, map.extent, inverted, own.view());
    const std::vector<Jump> jumps =
        find_jumps(own.view(), kLeastStretchedJump, kLongestStretchedJump);
    if (jumps.empty()) return;

    const Ends ends = ends_of(jumps, squares);
    const auto split = [&](int x, int y, float near, float far) {
      float& depth = *depths.at(x, y);
      if (depth <= far || depth >= near) return;
      // The ends of a blend are only the stretching's own softness. The nearer side gets a little
      // more than half, as its rim would otherwise fade.
      const float coverage = std::clamp(2 * (depth - far) / (near - far) - 0.4F, 0.0F, 1.0F);
      if (is_partial(coverage)) patch.feathered.push_back({x, y, near, far, coverage});
      depth = coverage > 0.5F ? near : far;
    };
    for (int y = rect.y.begin; y < rect.y.end; ++y) {
      const int j = rows[y - rect.y.begin].before;
      const auto is_crossed = [&](int i) {
        return *ends.near.view().at(i, j) > *ends.far.view().at(i, j);
      };
      for_each_run(squares.x, is_crossed, [&](Range run) {
        for (auto column =
                 std::ranges::lower_bound(columns, run.begin, {}, &depth::Between::before);
             column != columns.end() && column->before < run.end; ++column) {
          split(rect.x.begin + static_cast<int>(column - columns.begin()), y,
                *ends.near.view().at(column->before, j), *ends.far.view().at(column->before, j));
        }
      });
    }
  };
}

}  // namespace phasor::matte
