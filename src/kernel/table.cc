#include "kernel/table.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace phasor::kernel {
namespace {

constexpr int kSteps = 1024;

// A shape thinner than this has no room for all of a profile, and shows its outer part.
constexpr double kLeastDepth = 0.3;

// An outline may leave a pixel in a picture's corner with no neighbour that has any weight. A glow
// around the centre, too faint to see, gives it some.
constexpr double kGlow = 1e-5;
constexpr double kGlowRadius = 0.5;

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

}  // namespace

Table to_table(const Taps& taps) {
  Table table = {taps.reach_x, taps.reach_y, {}};
  table.weights.resize(table.width() * table.height());
  float* centre = &table.weights[table.weights.size() / 2];
  for (int y = 0; y <= taps.reach_y; ++y) {
    const float* down = &taps.down[y * taps.terms];
    for (int x = 0; x <= taps.reach_x; ++x) {
      const double weight =
          taps.table ? down[x]
                     : std::inner_product(down, down + taps.terms, &taps.across[x * taps.terms],
                                          0.0, std::plus(), std::multiplies<double>());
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
  for (const double v : nodes_along(y, kernel.edge)) {
    for (const double u : nodes_along(x, kernel.edge)) nodes_.push_back(u * x.step + v * y.step);
  }
}

double Tabulator::weight(Point p, Point slant, double slant_length) const {
  double distance = aperture_.distance(p);
  double depth = aperture_.inner_radius();
  if (slant_length > 0) {
    const double barrel = aperture_.outer_radius();
    const Point centre = slant * (dot(p, slant) > 0 ? -barrel : barrel);
    distance = std::max(distance, std::sqrt(squared(p - centre)) - barrel);
    depth = std::min(depth, barrel * (1 - slant_length));
  }
  depth = std::max(depth, kLeastDepth);
  // The cubic term takes r to 0 at that depth, and leaves the edge as steep as it is.
  const double inwards = std::max(-distance, 0.0) / depth;
  const double r = 1 + distance - (1 - depth) * inwards * inwards * inwards;
  const double floor = !aperture_.round() && squared(p) < kGlowRadius * kGlowRadius ? kGlow : 0;
  const double position = std::max(r, 0.0) * (kSteps / reach_);
  if (position >= kSteps) return floor;
  const int i = static_cast<int>(position);
  return floor + section_[i] + (position - i) * (section_[i + 1] - section_[i]);
}

Table Tabulator::table(Point slant) const {
  const double slant_length = std::abs(slant);
  Table table = {x_.reach, y_.reach, {}};
  table.weights.reserve(table.width() * table.height());
  double total = 0;
  for (int y = -y_.reach; y <= y_.reach; ++y) {
    for (int x = -x_.reach; x <= x_.reach; ++x) {
      const Point p = static_cast<double>(x) * x_.step + static_cast<double>(y) * y_.step;
      double sum = 0;
      for (const Point node : nodes_) sum += weight(p + node, slant, slant_length);
      table.weights.push_back(static_cast<float>(sum));
      total += sum;
    }
  }
  // The nodes can miss an aperture far smaller than a pixel.
  if (total <= 0) return {0, 0, {1}};
  for (float& weight : table.weights) weight = static_cast<float>(weight / total);
  return table;
}

}  // namespace phasor::kernel
