#include "kernel/table.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>
#include <utility>

namespace phasor::kernel {
namespace {

constexpr int kSteps = 1024;

// A shape thinner than this has no room for all of a profile, and shows its outer part.
constexpr double kLeastDepth = 0.3;

// An outline may leave a pixel in a picture's corner with no neighbour that has any weight. A glow
// around the centre, too faint to see, gives it some.
constexpr float kGlow = 1e-5F;
constexpr float kGlowRadius = 0.5F;

/// K at even steps. From one step to the next, f(x) changes by a factor that itself changes by a
/// constant factor, which spares a sine and an exponential for each value.
std::vector<double> section_of(const Kernel& kernel) {
  std::vector<double> section(kSteps + 1);
  for (const Component& component : kernel.components) {
    std::complex<double> term = component.weight();
    std::complex<double> factor = component.f(kernel.reach / kSteps);
    const std::complex<double> growth = factor * factor;
    for (double& value : section) {
      value += term.real();
      term *= factor;
      factor *= growth;
    }
  }
  return section;
}

/// Offsets, in samples, whose mean is the integral over a pixel: Gauss's two nodes in pieces no
/// wider than the edge. A coarse grid takes point values.
std::vector<double> nodes_along(const Axis& axis, double edge) {
  if (axis.coarse) return {0};
  const int pieces = static_cast<int>(std::clamp(std::ceil(std::abs(axis.step) / edge), 1.0, 8.0));
  std::vector<double> nodes;
  for (int i = 0; i < pieces; ++i) {
    for (const double node : {-std::numbers::inv_sqrt3, std::numbers::inv_sqrt3})
      nodes.push_back((i + 0.5 + node / 2) / pieces - 0.5);
  }
  return nodes;
}

/// The least and greatest t for which start + t step lies within `radius` of the origin.
std::pair<double, double> chord(Point start, Point step, double radius) {
  const double middle = -dot(start, step) / squared(step);
  const double room = std::max(radius * radius - squared(start + middle * step), 0.0);
  const double half = std::sqrt(room / squared(step));
  return {middle - half, middle + half};
}

}  // namespace

Table to_table(const Taps& taps) {
  Table table = {taps.reach_x, taps.reach_y, {}};
  table.weights.resize(table.width() * table.height());
  float* centre = &table.weights[table.weights.size() / 2];
  for (int y = 0; y <= taps.reach_y; ++y) {
    const float* down = &taps.down[y * taps.terms];
    for (int x = 0; x <= taps.reach_x; ++x) {
      const double weight =
          taps.table
              ? down[x]
              : std::inner_product(down, down + taps.terms, &taps.across[x * taps.terms], 0.0,
                                   std::plus(), [](double a, double b) { return a * b; });
      for (const int row : {-y, y}) {
        for (const int column : {-x, x})
          centre[row * table.width() + column] += static_cast<float>(weight);
      }
    }
  }
  return table;
}

Tabulator::Tabulator(const Kernel& kernel, const Axis& x, const Axis& y)
    : aperture_(kernel.aperture), reach_(kernel.reach), x_(x), y_(y) {
  const bool trim = x.coarse && y.coarse && kernel.remedy == Kernel::Remedy::kTrim;
  const double radius = 1 / std::abs(x.step);
  for (int i = 0; double value : section_of(kernel)) {
    if (trim) value *= trimming((reach_ * i++ / kSteps - 1) * radius);
    // Where only a dip falls within the picture, its weights could not be renormalised.
    section_.push_back(static_cast<float>(aperture_.round() ? value : std::max(value, 0.0)));
  }
  section_.resize(kSteps + 3);
  for (const double v : nodes_along(y, kernel.edge)) {
    for (const double u : nodes_along(x, kernel.edge)) nodes_.push_back(u * x.step + v * y.step);
  }
}

/// A cat's eye takes thousands of tables, so each step is a plain loop that can be vectorised.
void Tabulator::add_row(Point start, Point barrel_shift, std::span<float> row,
                        std::span<float> scratch) const {
  const double barrel = aperture_.outer_radius();
  const Point shift = barrel_shift * barrel;
  const auto [front_begin, front_end] = chord(start - shift, x_.step, barrel + reach_ - 1);
  const auto [back_begin, back_end] = chord(start + shift, x_.step, barrel + reach_ - 1);
  const double begin = std::ceil(std::max({front_begin, back_begin, 0.0}));
  const double end = std::ceil(std::min<double>({front_end, back_end, 1.0 * row.size()}));
  if (end <= begin) return;
  const int count = static_cast<int>(end - begin);
  float* weights = &row[static_cast<int>(begin)];
  float* values = scratch.data();
  start += begin * x_.step;

  // Distances from the aperture. A round one is the barrel itself.
  if (aperture_.round()) {
    std::fill_n(values, count, -1);
  } else {
    aperture_.distances(start, x_.step, scratch.first(count));
  }

  // Distances from what the barrel leaves of it, and from those, places in the section.
  const std::complex<float> first(start);
  const std::complex<float> step(x_.step);
  const std::complex<float> centre(shift);
  const float radius = barrel;
  const float depth =
      std::max(std::min(aperture_.inner_radius(), barrel - std::sqrt(squared(shift))), kLeastDepth);
  const float bend = (1 - depth) / (depth * depth * depth);
  const float per_unit = kSteps / reach_;
  const float glow = aperture_.round() ? 0 : kGlow;
  for (int i = 0; i < count; ++i) {
    const float x = first.real() + i * step.real();
    const float y = first.imag() + i * step.imag();
    const float aside = std::abs(x * centre.real() + y * centre.imag());
    const float farther = std::sqrt(x * x + y * y + 2 * aside + std::norm(centre));
    const float distance = std::max(values[i], farther - radius);
    // The cubic term takes r to 0 at the deepest point, and leaves the edge as steep as it is.
    const float inside = std::min(distance, 0.0F);
    const float r = 1 + distance + bend * inside * inside * inside;
    values[i] = std::min<float>(std::max(r * per_unit, 0.0F), kSteps + 1);
    weights[i] += x * x + y * y < kGlowRadius * kGlowRadius ? glow : 0;
  }

  for (int i = 0; i < count; ++i) {
    const int below = static_cast<int>(values[i]);
    weights[i] += section_[below] + (values[i] - below) * (section_[below + 1] - section_[below]);
  }
}

Table Tabulator::table(Point barrel_shift) const {
  Table table = {x_.reach, y_.reach, {}};
  table.weights.resize(table.width() * table.height());
  std::vector<float> scratch(table.width());
  const Point corner = -(1.0 * x_.reach * x_.step + 1.0 * y_.reach * y_.step);
  for (int y = 0; y < table.height(); ++y) {
    const auto row = std::span(table.weights).subspan(y * table.width(), table.width());
    for (const Point node : nodes_)
      add_row(corner + 1.0 * y * y_.step + node, barrel_shift, row, scratch);
  }
  const double total = std::accumulate(table.weights.begin(), table.weights.end(), 0.0);
  // The nodes can miss an aperture far smaller than a pixel.
  if (total <= 0) return {0, 0, {1}};
  for (float& weight : table.weights) weight *= static_cast<float>(1 / total);
  return table;
}

}  // namespace phasor::kernel
