#include "engine/matte/doubt.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "image/loops.h"

namespace phasor::matte {
namespace {

/// Every cell of the band then has some of its outline in the sum.
int summed_radius(const BandScale& scale) { return static_cast<int>(scale.reach) + 3; }

/// Between the two colours that lie `distance` to either side of a cell.
float contrast_across(const ConstView& colors, int x, int y, Point normal, float distance) {
  const auto color_at = [&](double steps) {
    const auto near_to = [](int place, double offset, Range range) {
      return std::clamp(place + static_cast<int>(std::lround(offset)), range.begin, range.end - 1);
    };
    return colors.at(near_to(x, steps * normal.x, colors.rect.x),
                     near_to(y, steps * normal.y, colors.rect.y));
  };
  const float* inside = color_at(distance);
  const float* outside = color_at(-distance);
  float square = 0;
  for (int c = 0; c < 3; ++c)
    square += std::pow(std::sqrt(inside[c]) - std::sqrt(outside[c]), 2.0F);
  return std::sqrt(square);
}

}  // namespace

Doubts::Doubts(const Band& band, const BandScale& scale, const ConstView& colors, const Rect& cells)
    : contrasts_(make_planes(static_cast<int>(scale.errors.size()), cells)) {
  const int radius = summed_radius(scale);
  const Rect around = cells.grown({radius, radius}) & band.rect();
  Planes own = make_planes(static_cast<int>(scale.errors.size()), around);
  for (Plane& plane : own) fill(plane.view(), 0);
  for_each_point(around, [&](int x, int y) {
    if (band.at(x, y).distance > 0.7F) return;
    const Band::Slope slope = band.slope_at(x, y);
    const double length = std::max(std::hypot(slope.per_x, slope.per_y), 1e-3F);
    for (std::size_t e = 0; e < own.size(); ++e) {
      *own[e].view().at(x, y) = contrast_across(
          colors, x, y, {slope.per_x / length, slope.per_y / length}, 0.6F * scale.errors[e]);
    }
  });
  for (std::size_t e = 0; e < own.size(); ++e)
    fold_squares(own[e].view(), radius, 0, std::plus(), contrasts_[e].view());
}

std::array<float, kMostErrors> Doubts::weights_at(int x, int y) const {
  const float full = *contrasts_.back().view().at(x, y) + 1e-6F;
  std::array<float, kMostErrors> weights = {};
  float left = 1;
  for (std::size_t e = 0; e + 1 < contrasts_.size(); ++e) {
    // Texture alone has about half the contrast close by that it has farther apart.
    const float share = *contrasts_[e].view().at(x, y) / full;
    const float trust = std::clamp((share - 0.5F) / 0.45F, 0.2F, 1.0F);
    left -= weights[e] = left * trust;
  }
  weights[contrasts_.size() - 1] = left;
  return weights;
}

int doubt_margin(const BandScale& scale) {
  return summed_radius(scale) + static_cast<int>(scale.errors.back()) + 1;
}

}  // namespace phasor::matte
