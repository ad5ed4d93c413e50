#include "engine/depth/layer_spacing.h"

#include <algorithm>
#include <cmath>

namespace phasor::depth {
namespace {

constexpr int kLevelsApart = 3;

/// Returns radii above 0 and up to `largest`. Each step is `growth` times the radius, but at least
/// a pixel, as no edge is sharper than that. All are then scaled so that the last is `largest`.
std::vector<double> radii_up_to(double largest, double growth) {
  constexpr double kLeast = 1e-6;  // Keeps two levels from coinciding.
  std::vector<double> radii;
  for (double radius = 0; radius < largest;) {
    radius += std::max(1.0, growth * radius);
    radii.push_back(radius);
  }
  for (double& radius : radii) radius = radius / radii.back() * std::max(largest, kLeast);
  return radii;
}

Ramp step_up_to(float defocus) { return {std::nextafter(defocus, -HUGE_VALF), defocus}; }
Ramp step_after(float defocus) { return {defocus, std::nextafter(defocus, HUGE_VALF)}; }

}  // namespace

LayerSpacing::LayerSpacing(double edge, double farthest, double nearest) {
  const double growth = std::clamp(1.15 * edge, 0.03, 0.12);  // About the width of a disc's edge.
  levels_.push_back(0);
  for (const double radius : radii_up_to(-farthest, growth))
    levels_.push_back(static_cast<float>(-radius));
  levels_.push_back(levels_.back() - 1);
  std::ranges::reverse(levels_);
  for (const double radius : radii_up_to(nearest, growth))
    levels_.push_back(static_cast<float>(radius));
  levels_.push_back(levels_.back() + 1);
  interval_ = {levels_.front(), levels_.back()};
}

LayerSpacing LayerSpacing::within(Interval interval) const {
  LayerSpacing part = *this;
  part.interval_ = interval;
  return part;
}

int LayerSpacing::index_below(float defocus) const {
  const auto above = std::upper_bound(levels_.begin() + 2, levels_.end() - 1, defocus);
  return static_cast<int>(above - levels_.begin()) - 1;
}

LayerRange LayerSpacing::range(float defocus) const {
  const int below = index_below(defocus);
  const Ramp leaving = {levels_[below], levels_[below + 1]};
  const auto level = [&](int index) { return levels_[std::min<int>(index, levels_.size() - 1)]; };
  const float past = (defocus - leaving.start) / (leaving.end - leaving.start);
  const Ramp entering = defocus == leaving.start ? Ramp{levels_[below - 1], defocus} : leaving;
  return {.defocus = defocus,
          .entering = defocus == interval_.farthest ? step_up_to(defocus) : entering,
          .leaving = defocus == interval_.nearest ? step_after(defocus) : leaving,
          .apart = std::lerp(level(below + kLevelsApart), level(below + kLevelsApart + 1), past),
          .opens_gaps = defocus > level(index_below(0) + kLevelsApart)};
}

LayerRange LayerSpacing::range(Interval interval) const {
  LayerRange all = range(interval.nearest);
  all.entering = step_up_to(interval.farthest);
  all.leaving = step_after(interval.nearest);
  return all;
}

}  // namespace phasor::depth
