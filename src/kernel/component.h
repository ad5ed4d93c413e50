// Complex Gaussians, and the round kernel that a few of them add up to.
#pragma once

#include <cmath>
#include <complex>
#include <span>
#include <vector>

namespace phasor::kernel {

/// One term of K(r) = Σ exp(-a r²) (A cos(b r²) + B sin(b r²)) = Σ Re((A - iB) f(x) f(y)).
struct Component {
  double a = 0;  ///< How fast the envelope decays.
  double b = 0;  ///< How fast the phasor turns.
  double A = 0;  ///< Weight of the real part.
  double B = 0;  ///< Weight of the imaginary part.

  /// The 1-D factor f(x) = exp((-a + ib) x²), for which f(x) f(y) = f(r).
  std::complex<double> f(double x) const { return std::polar(std::exp(-a * x * x), b * x * x); }

  std::complex<double> weight() const { return {A, -B}; }

  bool operator==(const Component&) const = default;
};

using Components = std::vector<Component>;

/// K(r).
inline double evaluate(std::span<const Component> components, double r) {
  double sum = 0;
  for (const Component& component : components) sum += (component.weight() * component.f(r)).real();
  return sum;
}

}  // namespace phasor::kernel
