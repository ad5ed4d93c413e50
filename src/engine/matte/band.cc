#include "engine/matte/band.h"

#include <algorithm>
#include <cmath>

#include "engine/matte/cells.h"
#include "engine/matte/jumps.h"
#include "engine/matte/knob.h"

namespace phasor::matte {
namespace {

/// Across a lower jump, the two blurs are too much alike for hair to show.
constexpr float kLeastBandedJump = 0.06F;

}  // namespace

BandScale::BandScale(const Rect& photo, double stretch) {
  // A map as large as its photo was still estimated at a few hundred pixels, or drawn by hand.
  const double side = longer_side(photo);
  const double coarseness = std::clamp(std::max(stretch, side / 400), 2.0, 400.0);
  const double pixels = std::min(coarseness, std::max(side / 100, 8.0));
  pitch = std::max(static_cast<int>(std::lround(pixels / KNOB(CELLS, 3))), 1);
  unit = static_cast<float>(pixels / pitch);
  inside = KNOB(INSIDE, 1.0F) * unit;
  outside = KNOB(OUTSIDE, 2.0F) * unit;
  search = static_cast<int>(std::ceil(outside + 3 * unit));
  longest_jump = static_cast<int>(std::ceil(6 * coarseness / pitch));
}

int BandScale::context() const {
  return std::max(static_cast<int>(outside) + 3, longest_jump) + longest_jump + 2;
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
    const double reach = std::max<double>(scale.outside + 2, slope);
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

}  // namespace phasor::matte
