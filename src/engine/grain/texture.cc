#include "engine/grain/texture.h"

#include <cmath>
#include <numeric>

namespace phasor::grain {
namespace {

std::vector<float> gaussian(double sigma, int reach) {
  std::vector<float> taps;
  for (int i = -reach; i <= reach; ++i) taps.push_back(std::exp(-i * i / (2 * sigma * sigma)));
  const double norm = std::sqrt(std::inner_product(taps.begin(), taps.end(), taps.begin(), 0.0));
  for (float& tap : taps) tap /= norm;
  return taps;
}

}  // namespace

std::vector<float> grain_taps(double size) {
  if (size <= 1) return {1};
  // A wide Gaussian's size is 3.5 sigma, so this reaches past 2.5 sigma.
  const int reach = static_cast<int>(std::ceil(0.72 * size));
  const auto size_at = [reach](double sigma) {
    const std::vector<float> taps = gaussian(sigma, reach);
    return std::pow(std::accumulate(taps.begin(), taps.end(), 0.0), 2);
  };
  return gaussian(solve_rising(size_at, size, 0.2, size), reach);
}

double grain_correlation(double size) {
  const std::vector<float> taps = grain_taps(size);
  return std::inner_product(taps.begin() + 1, taps.end(), taps.begin(), 0.0);
}

}  // namespace phasor::grain
