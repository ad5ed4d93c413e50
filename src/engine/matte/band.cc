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

Band::Band(const depth::DepthMap& map, bool inverted, const Rect& photo, const BandScale& scale,
           const Rect& cells)
    : rect_(cells) {
  const Rect context = cells.grown({scale.context(), scale.context()}) & photo.cells(scale.pitch);
  const Plane depths = cell_depths(map, inverted, photo, scale.pitch, context);
  for (const Jump& jump : find_jumps(depths.view(), kLeastBandedJump, scale.longest_jump)) {
    const Point& middle = jump.halfway;
    const double slope = std::max({middle.x - jump.run.x.begin, jump.run.x.end - 1 - middle.x,
                                   middle.y - jump.run.y.begin, jump.run.y.end - 1 - middle.y});
    const double reach = std::max<double>(scale.reach + 2, slope);
    const auto within = [reach](double place) {
      return Range{static_cast<int>(std::ceil(place - reach)),
                   static_cast<int>(std::floor(place + reach)) + 1};
    };
    const Rect around = Rect{within(middle.x), within(middle.y)} & cells;
    if (!jump.is_crossing || around.empty()) continue;
    if (cells_.empty()) {
      cells_.reserve(cells.area());
      for_each_point(cells, [&](int x, int y) {
        cells_.push_back({*depths.view().at(x, y), HUGE_VALF});
      });
    }
    for_each_point(around, [&](int x, int y) {
      BandCell& cell = cells_[index(x, y)];
      const double square = (x - middle.x) * (x - middle.x) + (y - middle.y) * (y - middle.y);
      if (square > reach * reach || square >= double{cell.distance} * cell.distance) return;
      cell = {cell.depth, static_cast<float>(std::sqrt(square)), jump.near, jump.far,
              square <= slope * slope};
    });
  }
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
