#include "engine/convolution/grid.h"

#include <algorithm>
#include <cmath>

namespace phasor::convolution {
namespace {

// A grid only a little coarser than the pixels saves less than resampling costs.
constexpr double kLeastCoarsening = 1.15;

/// The quadratic B-spline, which is not zero for |x| < 3/2.
double spline(double x) {
  x = std::abs(x);
  const double foot = std::max(1.5 - x, 0.0);
  return x < 0.5 ? 0.75 - x * x : foot * foot / 2;
}

/// Its integral from 0 to x.
double spline_integral(double x) {
  const double u = std::abs(x);
  const double foot = std::max(1.5 - u, 0.0);
  return std::copysign(u < 0.5 ? 0.75 * u - u * u * u / 3 : 0.5 - foot * foot * foot / 6, x);
}

int round_down(double x) { return static_cast<int>(std::floor(x)); }
int round_up(double x) { return static_cast<int>(std::ceil(x)); }

}  // namespace

Range Filter::outputs_of(Range inputs) const {
  const auto count_while = [&](const auto& holds) {
    return static_cast<int>(std::ranges::partition_point(rows_, holds) - rows_.begin());
  };
  return Range{count_while([&](const Row& row) { return row.inputs.end <= inputs.begin; }),
               count_while([&](const Row& row) { return row.inputs.begin < inputs.end; })}
      .shifted(outputs_.begin);
}

Grid::Grid(const kernel::Kernel& kernel, double radius, double overhang)
    : sampling_{radius, false} {
  if (radius > kLeastCoarsening * kernel.working_radius) {
    sampling_ = {kernel.working_radius, true};
    step_ = radius / kernel.working_radius;
  }
  reach_ = sampling_.scaled(overhang).reach(kernel);
}

int Grid::margin() const { return coarse() ? round_up((reach_ + 3) * step_ + 0.5) : reach_; }

Range Grid::samples_for(Range pixels) const {
  if (!coarse()) return pixels;
  return {round_down((pixels.begin + 0.5) / step_) - 1, round_down((pixels.end - 0.5) / step_) + 2};
}

Range Grid::pixels_for(Range samples) const {
  const int overlap = coarse() ? 1 : 0;
  return {round_down((samples.begin - overlap) * step_), round_up((samples.end + overlap) * step_)};
}

Filter Grid::decimation(Range samples) const {
  Filter filter(samples.begin);
  for (int j = samples.begin; j < samples.end; ++j) {
    // Integrated over each pixel, the weights sum to 1 and every pixel counts the same in all, at
    // any fractional step. So flat stays flat, and a light's energy does not depend on its place.
    const auto up_to = [&](int i) {
      const double x = i / step_ - (j + 0.5);
      return coarse() ? spline_integral(x) : std::clamp(x, -0.5, 0.5);
    };
    filter.append(pixels_for({j, j + 1}), [&](int i) { return up_to(i + 1) - up_to(i); });
  }
  return filter;
}

Filter Grid::interpolation(Range pixels) const {
  Filter filter(pixels.begin);
  for (int i = pixels.begin; i < pixels.end; ++i) {
    filter.append(samples_for({i, i + 1}),
                  [&](int j) { return coarse() ? spline((i + 0.5) / step_ - (j + 0.5)) : 1; });
  }
  return filter;
}

Grid Grid::over_pitch(int pitch) const {
  Grid grid = *this;
  grid.step_ /= pitch;
  return grid;
}

}  // namespace phasor::convolution
