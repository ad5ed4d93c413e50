#include "engine/depth/ladder.h"

#include <algorithm>
#include <cmath>

namespace phasor::engine {
namespace {

constexpr int kRungsApart = 3;

/// Radii above 0 and up to `largest`: a pixel apart at first, as no edge is sharper than that, and
/// later in proportion. All are then drawn in a little, so that the last is `largest`.
std::vector<double> radii_up_to(double largest, double growth) {
  constexpr double kLeast = 1e-6;  // The distance between two rungs is divided by.
  std::vector<double> radii;
  for (double radius = 0; radius < largest;) {
    radius += std::max(1.0, growth * radius);
    radii.push_back(radius);
  }
  for (double& radius : radii) radius = radius / radii.back() * std::max(largest, kLeast);
  return radii;
}

}  // namespace

Ladder::Ladder(double edge, double farthest, double nearest) {
  const double growth = std::clamp(1.15 * edge, 0.03, 0.12);  // As wide as the edge is rendered.
  rungs_.push_back(0);
  for (const double radius : radii_up_to(-farthest, growth))
    rungs_.push_back(static_cast<float>(-radius));
  rungs_.push_back(rungs_.back() - 1);
  std::ranges::reverse(rungs_);
  for (const double radius : radii_up_to(nearest, growth))
    rungs_.push_back(static_cast<float>(radius));
  rungs_.push_back(rungs_.back() + 1);
}

int Ladder::index_below(float defocus) const {
  const auto above = std::upper_bound(rungs_.begin() + 2, rungs_.end() - 1, defocus);
  return static_cast<int>(above - rungs_.begin()) - 1;
}

Window Ladder::window(float defocus) const {
  const int below = index_below(defocus);
  const Ramp leaving = {rungs_[below], rungs_[below + 1]};
  const auto rung = [&](int index) { return rungs_[std::min<int>(index, rungs_.size() - 1)]; };
  const float past = (defocus - leaving.start) / (leaving.end - leaving.start);
  return {.defocus = defocus,
          .entering = defocus == leaving.start ? Ramp{rungs_[below - 1], defocus} : leaving,
          .leaving = leaving,
          .apart = std::lerp(rung(below + kRungsApart), rung(below + kRungsApart + 1), past),
          .opens_gaps = defocus > rung(index_below(0) + kRungsApart)};
}

}  // namespace phasor::engine
