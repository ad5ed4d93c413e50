#include "kernel/profile.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/text.h"

namespace phasor::kernel {
namespace {

/// An apodising filter darkens the aperture towards its rim as a Gaussian.
Shape soft_shape(double amount) {
  return [amount](double r) { return std::exp(-4 * amount * std::min(r * r, 1.0)); };
}

/// Over-corrected spherical aberration gathers the light at the rim.
Shape bubble_shape(double amount) {
  const double centre = std::pow(0.12, amount);
  return [centre](double r) { return std::lerp(centre, 1.0, std::pow(std::min(r, 1.0), 6)); };
}

/// A mirror lens's secondary mirror shades the middle of the aperture.
Shape ring_shape(double amount, double edge) {
  const double hole = 0.75 * amount;
  // Phasors turn slowly near the centre, so they cannot draw as sharp an edge there as at the rim.
  const double softness = 0.5 * edge / std::sqrt(std::max(hole, edge));
  const double depth = std::min(hole / softness, 1.0);  // A pinhole fades away.
  const auto ring = [=](double r) { return 1 - depth * std::erfc((r - hole) / softness) / 2; };
  return [ring](double r) { return ring(std::min(r, 1.0)) / ring(1); };
}

}  // namespace

Shape flat_shape() {
  return [](double) { return 1.0; };
}

Shape curve_shape(std::vector<double> curve) {
  const double peak = std::ranges::max(curve);
  return [curve = std::move(curve), peak](double r) {
    const double position = std::clamp(r, 0.0, 1.0) * (curve.size() - 1);
    const auto left = static_cast<std::size_t>(position);
    const std::size_t right = std::min(left + 1, curve.size() - 1);
    return std::lerp(curve[left] / peak, curve[right] / peak, position - left);
  };
}

Shape shape_of(const Recipe& recipe, double edge) {
  switch (recipe.profile) {
    case Profile::kSoft:
      return soft_shape(recipe.amount);
    case Profile::kBubble:
      return bubble_shape(recipe.amount);
    case Profile::kRing:
      return ring_shape(recipe.amount, edge);
    case Profile::kCustom:
      return curve_shape(parse_curve(recipe.curve));
    case Profile::kDisc:
    case Profile::kClassic:
      break;
  }
  return flat_shape();
}

}  // namespace phasor::kernel
