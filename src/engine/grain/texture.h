// The filter that makes white noise as coarse as grain of some size.
#pragma once

#include <vector>

namespace phasor::grain {

inline constexpr double kCoarsestGrain = 8;

/// An odd number of taps of a Gaussian, for each axis. Their squares add up to 1, so the noise
/// keeps its deviation. The square of their sum is `size`, so an average over a wide area is as
/// noisy as if the grains were independent squares of that side.
std::vector<float> grain_taps(double size);

/// Between a pixel of such grain and the next.
double grain_correlation(double size);

/// The value from `low` to `high` at which a rising function reaches `goal`, or the nearer end.
template <typename Function>
double solve_rising(const Function& function, double goal, double low, double high) {
  for (int step = 0; step < 20; ++step) {
    const double middle = (low + high) / 2;
    (function(middle) < goal ? low : high) = middle;
  }
  return low;
}

}  // namespace phasor::grain
