#include "engine/depth/ladder.h"

#include <algorithm>
#include <cmath>

namespace phasor::engine {
namespace {

constexpr double kLeastSpacing = 0.75;  // Pixels: no edge is sharper than one.

}  // namespace

Ladder::Ladder(double edge, double behind, double in_front)
    : growth_(std::clamp(0.8 * edge, 0.03, 0.12)) {
  for (int side = 0; const double radius : {behind, in_front}) {
    stretch_[side++] = radius > 1e-6 ? std::ceil(steps(radius)) / steps(radius) : 1;
  }
}

double Ladder::steps(double radius) const {
  const double knees = radius * growth_ / kLeastSpacing;
  return (knees < 1 ? knees : 1 + std::log(static_cast<float>(knees))) / growth_;
}

float Ladder::rung(float defocus) const {
  const double rung = steps(std::abs(defocus)) * stretch_[defocus > 0 ? 1 : 0];
  // Rounding errors must not give a second slice a millionth share of the ladder's ends.
  const double nearest = static_cast<int>(rung + 0.5);
  return static_cast<float>(
      std::copysign(std::abs(rung - nearest) < 1e-4 ? nearest : rung, defocus));
}

double Ladder::radius(float rung) const {
  const double grown = std::abs(rung) / stretch_[rung > 0 ? 1 : 0] * growth_;
  return (grown < 1 ? grown : std::exp(grown - 1)) * kLeastSpacing / growth_;
}

}  // namespace phasor::engine
