#include "kernel/taps.h"

#include <Eigen/QR>
#include <algorithm>
#include <cmath>
#include <complex>

namespace phasor::kernel {
namespace {

using Eigen::MatrixXd;
using Complex = std::complex<double>;

// The two quadratic B-splines that lead to a coarse grid and back blur with a variance of 1/2,
// which a second difference of weight 1/4 undoes. That keeps a design's ripple as published,
// but digs a trench of 0.5% around the edge, which would show as a dark ring around bright lights.
constexpr double kSharpening = 0.25;

// So a clean disc has its foot trimmed instead, between these distances in samples beyond the
// radius. The splines then supply the foot, and nothing dips below zero or lies in the corners.
constexpr double kTrimFrom = 0.15;
constexpr double kTrimTo = 1.05;

/// ∫ f over [from, to], by two-point Gauss–Legendre on pieces far shorter than a phasor's turn.
Complex integrate(const Component& component, double from, double to) {
  const double rate = 1 + std::sqrt(component.a) + std::abs(component.b) * to;
  const int pieces = static_cast<int>(std::clamp(std::ceil(12 * rate * (to - from)), 1.0, 4096.0));
  const double width = (to - from) / pieces;
  const double node = width / (2 * std::sqrt(3.0));
  Complex sum = 0;
  for (int i = 0; i < pieces; ++i) {
    const double middle = from + (i + 0.5) * width;
    sum += component.f(middle - node) + component.f(middle + node);
  }
  return sum * (width / 2);
}

Complex tap(const Kernel& kernel, const Component& component, Sampling sampling, int t) {
  if (sampling.coarse) {
    const auto at = [&](int i) {
      const double x = std::abs(i) / sampling.radius;
      return x <= kernel.reach ? component.f(x) : 0;
    };
    if (kernel.remedy != Kernel::Remedy::kSharpen) return at(t);
    return (1 + 2 * kSharpening) * at(t) - kSharpening * (at(t - 1) + at(t + 1));
  }
  const double to = std::min((t + 0.5) / sampling.radius, kernel.reach);
  return t == 0 ? 2.0 * integrate(component, 0, to)
                : integrate(component, (t - 0.5) / sampling.radius, to);
}

/// One axis's taps: columns 2k and 2k + 1 are the real and imaginary part of component k.
MatrixXd factors(const Kernel& kernel, Sampling sampling) {
  MatrixXd taps(sampling.reach(kernel) + 1, 2 * kernel.components.size());
  for (int k = 0; const Component& component : kernel.components) {
    for (int t = 0; t < taps.rows(); ++t) {
      const Complex value = tap(kernel, component, sampling, t);
      taps(t, k) = value.real();
      taps(t, k + 1) = value.imag();
    }
    k += 2;
  }
  taps.row(0) /= 2;
  return taps;
}

/// The weights Σ Re((A - iB) f(x) f(y)) of one quadrant.
MatrixXd quadrant(const Kernel& kernel, const MatrixXd& across, const MatrixXd& down) {
  MatrixXd mix = MatrixXd::Zero(across.cols(), across.cols());
  for (int k = 0; const Component& c : kernel.components) {
    mix.block<2, 2>(k, k) << c.A, c.B, c.B, -c.A;
    k += 2;
  }
  return down * mix * across.transpose();
}

/// Fades out the weights beyond the radius, and drops the rows and columns that this empties.
MatrixXd trimmed(const MatrixXd& weights, double radius) {
  const Eigen::Index side =
      std::min(weights.rows(), static_cast<Eigen::Index>(radius + kTrimTo) + 1);
  return MatrixXd::NullaryExpr(side, side, [&](Eigen::Index y, Eigen::Index x) {
    return weights(y, x) * trimming(std::hypot(x, y) - radius);
  });
}

std::vector<float> row_by_row(const MatrixXd& matrix) {
  const Eigen::MatrixXf transposed = matrix.transpose().cast<float>();
  return {transposed.data(), transposed.data() + transposed.size()};
}

}  // namespace

int Sampling::reach(const Kernel& kernel) const {
  const double extent = kernel.reach * radius;
  if (!coarse) return static_cast<int>(std::max(std::ceil(extent - 0.5), 0.0));
  return static_cast<int>(extent) + (kernel.remedy == Kernel::Remedy::kSharpen ? 1 : 0);
}

double trimming(double beyond) {
  const double t = std::clamp((kTrimTo - beyond) / (kTrimTo - kTrimFrom), 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

Taps sample(const Kernel& kernel, Sampling x, Sampling y) {
  const MatrixXd across = factors(kernel, x);
  MatrixXd weights = quadrant(kernel, across, factors(kernel, y));
  // At the working radius, a table costs no more than the factors.
  const bool trim = x.coarse && y.coarse && kernel.remedy == Kernel::Remedy::kTrim;
  if (trim) weights = trimmed(weights, x.radius);
  weights /= 4 * weights.sum();

  const int columns = static_cast<int>(weights.cols());
  const int rows = static_cast<int>(weights.rows());
  const int terms = static_cast<int>(across.cols());
  if (trim || columns * rows <= terms * (columns + rows)) {
    return {columns - 1, rows - 1, columns, true, {}, row_by_row(weights)};
  }
  // The components cancel each other with weights hundreds of times their sum, which would cost
  // float its digits. An orthonormal basis of the same factors gives the same kernel without that.
  const MatrixXd basis = across.householderQr().householderQ() * MatrixXd::Identity(columns, terms);
  return {columns - 1, rows - 1, terms, false, row_by_row(basis), row_by_row(weights * basis)};
}

}  // namespace phasor::kernel
