#include "engine/matte/band.h"

#include <algorithm>
#include <cmath>

#include "engine/matte/cells.h"
#include "engine/matte/jumps.h"

namespace phasor::matte {
namespace {

/// Across a lower jump, the two blurs are too much alike for hair to show.
constexpr float kLeastBandedJump = 0.06F;
/// A smaller photo counts as this long, since no band is finer than its pixels.
constexpr int kLeastSide = 800;

/// Between two things that are both well out of focus, no hair would show.
bool has_sharp_side(const Jump& jump, const depth::Focus& focus) {
  constexpr float kShareOfRadius = 0.15F;
  return std::min(std::abs(focus.defocus(jump.near, 1)), std::abs(focus.defocus(jump.far, 1))) <
         kShareOfRadius;
}

/// From its middle to its farther end.
float slope_radius(const Jump& jump) {
  const auto [x, y] = jump.halfway;
  const auto [columns, rows] = jump.run;
  return static_cast<float>(
      std::max({x - columns.begin, columns.end - 1 - x, y - rows.begin, rows.end - 1 - y}));
}

std::vector<BandCell> band_cells(const ConstView& depths, const depth::Focus& focus,
                                 const BandScale& scale, const Rect& rect) {
  const std::vector<Jump> jumps = find_jumps(depths, kLeastBandedJump, scale.longest_jump);
  std::vector<float> squares(rect.area(), HUGE_VALF);  // Of the distance to the closest jump.
  std::vector<int> closest(rect.area(), -1);
  for (int j = 0; j < std::ssize(jumps); ++j) {
    if (!jumps[j].is_crossing || !has_sharp_side(jumps[j], focus)) continue;
    const float reach = std::max(scale.reach + 2, slope_radius(jumps[j]));
    const auto [x, y] = jumps[j].halfway;
    const int column = static_cast<int>(std::floor(x));
    const int row = static_cast<int>(std::floor(y));
    const Rect around = square_around(column, row, static_cast<int>(reach) + 1) & rect;
    const auto beyond_column = static_cast<float>(x - column);
    for (int k = around.y.begin; k < around.y.end && !around.empty(); ++k) {
      const auto down = static_cast<float>(k - y);
      float* least = &squares[index_in(rect, around.x.begin, k)];
      int* best = &closest[index_in(rect, around.x.begin, k)];
      for (int i = 0, count = around.x.size(); i < count; ++i) {
        const float across = (around.x.begin - column + i) - beyond_column;
        const float square = across * across + down * down;
        const bool is_closer = square < std::min(least[i], reach * reach);
        least[i] = is_closer ? square : least[i];
        best[i] = is_closer ? j : best[i];
      }
    }
  }

  std::vector<BandCell> cells;
  cells.reserve(rect.area());
  for_each_point(rect, [&](int x, int y) {
    const std::size_t i = cells.size();
    BandCell& cell = cells.emplace_back(BandCell{*depths.at(x, y), std::sqrt(squares[i])});
    if (closest[i] < 0) return;
    const Jump& jump = jumps[closest[i]];
    cell = {cell.depth, cell.distance, jump.near, jump.far, cell.distance <= slope_radius(jump)};
  });
  return cells;
}

}  // namespace

BandScale::BandScale(const Rect& photo, double stretch) {
  // A map as large as its photo was still estimated at a few hundred pixels, or drawn by hand.
  const double side = std::max(longer_side(photo), kLeastSide);
  const double coarseness = std::clamp(stretch, side / 400, 400 + side / 400);
  const double least = std::min(coarseness, side / 80);
  pitch = static_cast<int>(std::lround(std::max(least / 5, side / 800)));
  for (int i = 0; i < kMostErrors && least * std::pow(2.5, i) < side / 50; ++i)
    errors.push_back(static_cast<float>(least * std::pow(2.5, i) / pitch));
  reach = kReachInErrors * errors.back();
  search = static_cast<int>(std::ceil(reach + errors.back()));
  longest_jump = static_cast<int>(std::ceil(6 * coarseness / pitch)) + 2;
}

int BandScale::context() const {
  return std::max(static_cast<int>(reach) + 3, longest_jump) + longest_jump + 2;
}

BandFinder::BandFinder(const depth::DepthMap& map, const depth::Focus& focus, const Rect& photo,
                       const BandScale& scale, const Rect& cells)
    : tiles_(
          cells, {kBandTile, kBandTile}, std::size_t{16} << 20,
          [=](const Rect& rect) {
            const Rect context = rect.grown({scale.context(), scale.context()});
            const Plane depths = cell_depths(map, focus.inverted, photo, scale.pitch,
                                             context & photo.cells(scale.pitch));
            return Tile{rect, band_cells(depths.view(), focus, scale, rect)};
          },
          [](const Tile& tile) { return tile.cells.size() * sizeof(BandCell); }) {}

Band::Band(BandFinder& finder, const Rect& cells) : rect_(cells), cells_(cells.area()) {
  finder.tiles_.for_each(cells, [&](const BandFinder::Tile& tile, const Rect& part) {
    for (int y = part.y.begin; y < part.y.end; ++y) {
      std::copy_n(&tile.cells[index_in(tile.rect, part.x.begin, y)], part.x.size(),
                  &cells_[index(part.x.begin, y)]);
    }
  });
}

Rect Band::box_in(const Rect& cells) const {
  Rect box;
  for (int y = cells.y.begin; y < cells.y.end; ++y) {
    for_each_run(
        cells.x, [&](int x) { return std::isfinite(at(x, y).distance); },
        [&](Range run) {
          box = hull(box, {run, {y, y + 1}});
        });
  }
  return box;
}

Band::Slope Band::slope_at(int x, int y) const {
  const BandCell& own = at(x, y);
  const auto within = [&](int i, int j) {
    const BandCell& cell = at(std::clamp(i, rect_.x.begin, rect_.x.end - 1),
                              std::clamp(j, rect_.y.begin, rect_.y.end - 1));
    return std::copysign(std::min(cell.distance, own.distance + 2), cell.depth - own.middle());
  };
  Slope slope = {};
  for_each_point(square_around(0, 0, 1), [&](int i, int j) {
    const float distance = within(x + i, y + j);
    slope = {slope.within + distance / 9, slope.per_x + i * distance / 6,
             slope.per_y + j * distance / 6};
  });
  // The mean smooths a mask's stairs, but would take a thin stem away.
  slope.within = std::clamp(slope.within, within(x, y) - 0.25F, within(x, y) + 0.25F);
  return slope;
}

}  // namespace phasor::matte
