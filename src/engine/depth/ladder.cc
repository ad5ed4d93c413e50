#include "engine/depth/ladder.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace phasor::engine {
namespace {

/// Radii above 0 and up to `largest`: a pixel apart at first, as no edge is sharper than that, and
/// later in proportion. All are then drawn in a little, so that the last is `largest`.
std::vector<double> radii_up_to(double largest, double growth) {
  std::vector<double> radii;
  for (double radius = 0; radius < largest && largest > 1e-6;) {
    radius += std::max(1.0, growth * radius);
    radii.push_back(radius);
  }
  for (double& radius : radii) radius = radius / radii.back() * largest;
  return radii;
}

}  // namespace

Ladder::Ladder(double edge, double farthest, double nearest) {
  const double growth = std::clamp(1.15 * edge, 0.03, 0.12);  // As wide as the edge is rendered.
  for (const double radius : radii_up_to(-farthest, growth))
    defocus_.push_back(static_cast<float>(-radius));
  std::ranges::reverse(defocus_);
  sharp_ = static_cast<int>(defocus_.size());
  defocus_.push_back(0);
  for (const double radius : radii_up_to(nearest, growth))
    defocus_.push_back(static_cast<float>(radius));
  defocus_.push_back(defocus_.back() + 1);
}

void Ladder::to_rungs(std::span<float> values) const {
  const float least = defocus_.front();
  const float most = defocus_[defocus_.size() - 2];
  int below = sharp_;
  for (auto value = values.begin(); value != values.end();) {
    const float defocus = std::clamp(*value, least, most);
    while (defocus < defocus_[below]) --below;
    while (defocus >= defocus_[below + 1]) ++below;
    const auto [from, to] = std::pair(defocus_[below], defocus_[below + 1]);
    const float rung = below - sharp_;
    const float per_pixel = 1 / (to - from);
    *value = defocus;
    do {  // Neighbours are mostly between the same rungs.
      *value = rung + (*value - from) * per_pixel;
    } while (++value != values.end() && *value >= from && *value < to && *value <= most);
  }
}

double Ladder::radius(float rung) const {
  const double lower = std::floor(rung);
  const int below = sharp_ + static_cast<int>(lower);
  return std::abs(std::lerp(double{defocus_[below]}, double{defocus_[below + 1]}, rung - lower));
}

}  // namespace phasor::engine
