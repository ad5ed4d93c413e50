#include "engine/matte/given.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "engine/matte/cells.h"
#include "image/tile_cache.h"

namespace phasor::matte {
namespace {

// In cells, of which the photo's longer side has about 400.
constexpr int kDoubted = 4;         ///< How far a map's outline may be from the matte's.
constexpr int kLongestStrand = 28;  ///< How far a depth is carried.

/// Of a cell that belongs to one side. Stray hairs may cross it.
constexpr float kSureShare = 0.9F;

template <typename Test>
bool all_of(const ConstView& values, const Test& test) {
  int failures = 0;
  for (int y = values.rect.y.begin; y < values.rect.y.end && failures == 0; ++y) {
    for (const float value : std::span(values.row(y), values.rect.x.size()))
      failures += test(value) ? 0 : 1;
  }
  return failures == 0;
}

int given_pitch(const Rect& photo) { return std::clamp((longer_side(photo) / 200 + 1) / 2, 2, 32); }

/// Each side's depth in each cell, or kUnknown where the map's own holds.
struct SideDepths {
  Plane subject, backdrop;
  int pitch;
};

/// Spreads the depths of the cells that are `seeded`, ring by ring, to those within `reach` of one.
template <typename Test>
Plane spread_depths(const ConstView& depths, const Test& seeded, int reach) {
  const Rect& rect = depths.rect;
  constexpr float kQueued = -2;
  Plane spread(rect);
  const View values = spread.view();
  for_each_point(
      rect, [&](int x, int y) { *values.at(x, y) = seeded(x, y) ? *depths.at(x, y) : kUnknown; });

  struct Next {
    int x, y;
    float depth;
  };
  std::vector<Next> ring;
  const Plane beside = greatest_within(values, 1, rect, kUnknown);
  for_each_point(rect, [&](int x, int y) {
    if (*values.at(x, y) < 0 && *beside.view().at(x, y) >= 0) ring.push_back({x, y, 0});
  });
  for (int distance = 1; !ring.empty(); ++distance) {
    for (Next& cell : ring) {
      double sum = 0;  // So that the mean of equal depths is that depth.
      int count = 0;
      for_each_point(square_around(cell.x, cell.y, 1) & rect, [&](int x, int y) {
        if (*values.at(x, y) < 0) return;
        sum += *values.at(x, y);
        ++count;
      });
      cell.depth = static_cast<float>(sum / count);
    }
    for (const Next& cell : ring) *values.at(cell.x, cell.y) = cell.depth;
    if (distance == reach) break;
    for (const Next& cell : std::exchange(ring, {})) {
      for_each_point(square_around(cell.x, cell.y, 1) & rect, [&](int x, int y) {
        if (*values.at(x, y) != kUnknown) return;
        *values.at(x, y) = kQueued;
        ring.push_back({x, y, 0});
      });
    }
  }
  return spread;
}

/// One side's depth in `cells`. `shares` says how much of each cell it has.
Plane depths_of_side(const ConstView& depths, const ConstView& shares, const Rect& cells) {
  const Plane least = least_within(shares, kDoubted, shares.rect);
  const auto is_sure = [&](int x, int y) { return *least.view().at(x, y) > kSureShare; };
  const Plane from_sure = spread_depths(depths, is_sure, kLongestStrand);
  // For a part that is nowhere thick enough to be sure of, such as a stem.
  const Plane from_any = spread_depths(
      depths.crop(cells.grown({kDoubted, kDoubted}) & depths.rect),
      [&](int x, int y) { return *shares.at(x, y) >= 0.5F; }, kDoubted);
  Plane side(cells);
  for_each_point(cells, [&](int x, int y) {
    const float sure = *from_sure.view().at(x, y);
    *side.view().at(x, y) = is_sure(x, y) ? kUnknown : sure >= 0 ? sure : *from_any.view().at(x, y);
  });
  return side;
}

/// The matte's mean and the map's depth in each cell. Neighbouring patches need the same cells.
class CoarseScene {
 public:
  CoarseScene(const depth::DepthMap& matte, const depth::DepthMap& map, bool inverted,
              const Rect& photo, const Rect& area)
      : pitch_(given_pitch(photo)),
        all_(photo.cells(pitch_)),
        shares_(cache_for(area,
                          [=, pitch = pitch_](const Rect& cells) {
                            Plane coverage(cells.scaled(pitch) & photo);
                            read_depth(matte, photo, false, coverage.view());
                            return cell_means(coverage.view(), pitch, cells);
                          })),
        depths_(cache_for(area, [=, pitch = pitch_](const Rect& cells) {
          return cell_depths(map, inverted, photo, pitch, cells);
        })) {}

  /// Whether the map is right in all of `pixels`, which the matte gives wholly to one side.
  bool is_sure_of(const Rect& pixels, bool is_subject) {
    const Plane shares =
        read_cells(shares_, pixels.cells(pitch_).grown({kDoubted, kDoubted}) & all_);
    return all_of(shares.view(),
                  [=](float share) { return (is_subject ? share : 1 - share) > kSureShare; });
  }

  SideDepths sides_in(const Rect& pixels) {
    const Rect cells = pixels.cells(pitch_);
    Plane shares = read_cells(shares_, context_of(cells));
    const Plane depths = read_cells(depths_, shares.rect());
    Plane subject = depths_of_side(depths.view(), shares.view(), cells);
    for_each_point(shares.rect(),
                   [&](int x, int y) { *shares.view().at(x, y) = 1 - *shares.view().at(x, y); });
    return {std::move(subject), depths_of_side(depths.view(), shares.view(), cells), pitch_};
  }

 private:
  Rect context_of(const Rect& cells) const {
    return cells.grown({kDoubted + kLongestStrand, kDoubted + kLongestStrand}) & all_;
  }

  TileCache<Plane> cache_for(const Rect& area, std::function<Plane(const Rect&)> make) const {
    return {context_of(area.cells(pitch_)),
            {32, 32},
            std::size_t{4} << 20,
            std::move(make),
            [](const Plane& tile) { return sizeof(float) * tile.rect().area(); }};
  }

  int pitch_;
  Rect all_;
  TileCache<Plane> shares_, depths_;
};

ConstView read_matte(const depth::DepthMap& matte, const Rect& photo, Patch& patch) {
  read_depth(matte, photo, false, patch.matte.emplace(patch.depths.rect()).view());
  return patch.matte->view();
}

void apply_matte(const ConstView& coverage, const SideDepths& sides, Patch& patch) {
  const Rect& rect = coverage.rect;
  const auto in_cell = [&](const Plane& side, int x, int y) {
    return *side.view().at(floor_div(x, sides.pitch), floor_div(y, sides.pitch));
  };
  std::erase_if(patch.feathered, [&](const depth::SplitPixel& pixel) {
    const float share = *coverage.at(pixel.x, pixel.y);
    return is_partial(share) ||
           in_cell(share > 0.5F ? sides.subject : sides.backdrop, pixel.x, pixel.y) >= 0;
  });

  const int width = rect.x.size();
  std::vector<float> subject(width);
  std::vector<float> backdrop(width);
  for (const Range rows : cut(rect.y, sides.pitch)) {
    for (int i = 0; i < width; ++i) {
      subject[i] = in_cell(sides.subject, rect.x.begin + i, rows.begin);
      backdrop[i] = in_cell(sides.backdrop, rect.x.begin + i, rows.begin);
    }
    for (int y = rows.begin; y < rows.end; ++y) {
      const float* shares = coverage.row(y);
      float* depths = patch.depths.view().row(y);
      const auto either = [&](float side, int i) { return side >= 0 ? side : depths[i]; };
      int partial = 0;
      for (int i = 0; i < width; ++i) partial += is_partial(shares[i]) ? 1 : 0;
      for (int i = 0; partial > 0; ++i) {
        if (!is_partial(shares[i])) continue;
        patch.mixed.push_back(
            {rect.x.begin + i, y, either(subject[i], i), either(backdrop[i], i), shares[i]});
        --partial;
      }
      for (int i = 0; i < width; ++i) {
        const float of_subject = either(subject[i], i);
        const float of_backdrop = either(backdrop[i], i);
        depths[i] = shares[i] > 0.5F ? of_subject : of_backdrop;
      }
    }
  }
}

}  // namespace

Outliner subject_in_front(const depth::DepthMap& matte, const Rect& photo) {
  return [=](Patch& patch) {
    constexpr int kAnyPitch = 1024;
    const Rect cells = patch.depths.rect().cells(kAnyPitch);
    SideDepths sides = {Plane(cells), Plane(cells), kAnyPitch};
    fill(sides.subject.view(), 1);
    fill(sides.backdrop.view(), kUnknown);
    apply_matte(read_matte(matte, photo, patch), sides, patch);
  };
}

Outliner subject_by_depth(const depth::DepthMap& matte, const depth::DepthMap& map, bool inverted,
                          const Rect& photo, const Rect& area) {
  const auto coarse = std::make_shared<CoarseScene>(matte, map, inverted, photo, area & photo);
  return [=](Patch& patch) {
    const ConstView coverage = read_matte(matte, photo, patch);
    const float side = *coverage.data > 0.5F ? 1 : 0;
    const auto is_on_that_side = [side](float share) { return std::abs(share - side) < kFaintest; };
    if (all_of(coverage, is_on_that_side) && coarse->is_sure_of(coverage.rect, side == 1)) return;
    apply_matte(coverage, coarse->sides_in(coverage.rect), patch);
  };
}

int subject_margin(const Rect& photo) {
  return (kDoubted + kLongestStrand + 1) * given_pitch(photo);
}

}  // namespace phasor::matte
