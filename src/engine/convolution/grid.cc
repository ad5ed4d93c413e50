#include "engine/convolution/grid.h"

#include <algorithm>
#include <cmath>

namespace phasor::convolution {
namespace {

// A grid only a little coarser than the pixels saves less than resampling costs.
constexpr double kLeastCoarsening = 1.15;

/// The integral from 0 to x of the quadratic B-spline, which is not zero for |x| < 3/2.
double spline_integral(double x) {
  const double u = std::abs(x);
  const double foot = std::max(1.5 - u, 0.0);
  return std::copysign(u < 0.5 ? 0.75 * u - u * u * u / 3 : 0.5 - foot * foot * foot / 6, x);
}

/// Without std::floor(), which is a call on plain x86-64.
int round_down(double x) {
  const int whole = static_cast<int>(x);
  return whole > x ? whole - 1 : whole;
}

int round_up(double x) { return -round_down(-x); }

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
  Filter filter(samples, pixels_for({0, 1}).size() + 1);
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
  Filter filter(pixels, 3);
  for (int i = pixels.begin; i < pixels.end; ++i) {
    if (!coarse()) {
      filter.append({i, i + 1}, [](int) { return 1.0F; });
      continue;
    }
    // The spline's three pieces.
    const double place = (i + 0.5) / step_;
    const int first = round_down(place) - 1;
    const double t = place - first - 1;
    const double weights[] = {(1 - t) * (1 - t) / 2, 0.5 + t * (1 - t), t * t / 2};
    filter.append({first, first + 3}, [&](int j) { return weights[j - first]; });
  }
  return filter;
}

Grid Grid::over_pitch(int pitch) const {
  Grid grid = *this;
  grid.step_ /= pitch;
  return grid;
}

}  // namespace phasor::convolution
