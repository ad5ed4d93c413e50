// In u = r² a kernel is a sum of damped sinusoids. Three classic tools fit one:
//
//  - Variable projection: A and B are linear, so they are solved for exactly, and only the
//    exponents a and b are searched.
//  - Levenberg–Marquardt takes the steps of that search.
//  - Lawson's iteration turns least squares into minimax: after each step, every sample's emphasis
//    is multiplied by its error, which gathers the emphasis on the peaks until they are equal.
#include "kernel/minimax.h"

#include <Eigen/Cholesky>
#include <Eigen/QR>
#include <algorithm>
#include <limits>
#include <utility>

namespace phasor::kernel {
namespace {

using Eigen::ArrayXd;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

// Nearly equal components can cancel with huge weights for almost no gain. This prices that out.
constexpr double kRidge = 1e-7;
// Every envelope fades at least this fast, so nothing stirs beyond the last sample.
constexpr double kLeastDecay = 0.2;

/// The samples as arrays, with Lawson's emphasis on each.
struct Problem {
  ArrayXd u, value, weight, emphasis;

  explicit Problem(const std::vector<Sample>& samples)
      : u(samples.size()),
        value(samples.size()),
        weight(samples.size()),
        emphasis(ArrayXd::Constant(samples.size(), 1.0 / samples.size())) {
    for (Index i = 0; const Sample& sample : samples) {
      u[i] = sample.r * sample.r;
      value[i] = sample.value;
      weight[i++] = sample.weight;
    }
  }

  ArrayXd row_scale() const { return weight * emphasis.sqrt(); }

  void emphasise(const ArrayXd& error) {
    // The floor lets a sample come back when a peak moves onto it.
    emphasis *= error.abs() + std::numeric_limits<double>::min();
    emphasis = (emphasis / emphasis.sum()).max(1e-6 / emphasis.size());
  }
};

/// Columns 2k and 2k + 1 hold the real and imaginary part of component k at each sample.
MatrixXd basis_of(const Problem& problem, const Components& components) {
  MatrixXd basis(problem.u.size(), 2 * components.size());
  for (Index k = 0; const Component& component : components) {
    const ArrayXd envelope = (-component.a * problem.u).max(-60.0).exp();
    basis.col(k++) = envelope * (component.b * problem.u).cos();
    basis.col(k++) = envelope * (component.b * problem.u).sin();
  }
  return basis;
}

/// The least-squares weights for one basis, under the problem's present emphasis.
struct Projection {
  Eigen::HouseholderQR<MatrixXd> qr;
  VectorXd weights;
  VectorXd residual;  ///< Scaled as the rows are; the ridge's rows come last.
  ArrayXd error;      ///< Weighted, but without the emphasis.

  Projection(const Problem& problem, const MatrixXd& basis) {
    const Index unknowns = basis.cols();
    const ArrayXd scale = problem.row_scale();
    MatrixXd system(basis.rows() + unknowns, unknowns);
    system << scale.matrix().asDiagonal() * basis, kRidge * MatrixXd::Identity(unknowns, unknowns);
    VectorXd wanted(system.rows());
    wanted << scale * problem.value, VectorXd::Zero(unknowns);
    weights = qr.compute(system).solve(wanted);
    residual = system * weights - wanted;
    error = problem.weight * ((basis * weights).array() - problem.value);
  }

  void keep_if_better(const Components& exponents, Fit& best) const {
    const double largest = error.abs().maxCoeff();
    if (!(largest < best.error)) return;
    best = {exponents, largest};
    for (Index k = 0; Component & component : best.components) {
      component.A = weights[k++];
      component.B = weights[k++];
    }
  }
};

/// The normal equations of a step in (a, b), with Kaufman's Jacobian: the derivative at fixed
/// weights, less whatever a change of weights can absorb.
std::pair<MatrixXd, VectorXd> linearise(const Problem& problem, const MatrixXd& basis,
                                        const Projection& at) {
  const ArrayXd scaled_u = problem.row_scale() * problem.u;
  MatrixXd jacobian = MatrixXd::Zero(at.residual.size(), basis.cols());
  for (Index k = 0; k < basis.cols(); k += 2) {
    const auto real = basis.col(k).array();
    const auto imaginary = basis.col(k + 1).array();
    const double A = at.weights[k];
    const double B = at.weights[k + 1];
    jacobian.col(k).head(basis.rows()) = -scaled_u * (A * real + B * imaginary);
    jacobian.col(k + 1).head(basis.rows()) = scaled_u * (B * real - A * imaginary);
  }
  jacobian.applyOnTheLeft(at.qr.householderQ().transpose());
  const VectorXd residual = at.qr.householderQ().transpose() * at.residual;
  const auto unabsorbed = jacobian.bottomRows(basis.rows());
  return {unabsorbed.transpose() * unabsorbed,
          unabsorbed.transpose() * residual.tail(basis.rows())};
}

Components moved(Components components, const VectorXd& step) {
  for (Index k = 0; Component & component : components) {
    component.a = std::max(component.a + step[k++], kLeastDecay);
    component.b = std::abs(component.b + step[k++]);
  }
  return components;
}

}  // namespace

Fit fit_weights(const std::vector<Sample>& samples, const Components& exponents, int rounds) {
  Problem problem(samples);
  const MatrixXd basis = basis_of(problem, exponents);
  Fit best{exponents, std::numeric_limits<double>::infinity()};
  for (int round = 0; round < rounds; ++round) {
    const Projection projection(problem, basis);
    projection.keep_if_better(exponents, best);
    problem.emphasise(projection.error);
  }
  return best;
}

Fit fit_components(const std::vector<Sample>& samples, const Components& start, int rounds) {
  constexpr int kAttempts = 8;
  const int plain_rounds = rounds / 5;  // Least squares alone finds the valley faster.

  Problem problem(samples);
  Components exponents = start;
  MatrixXd basis = basis_of(problem, exponents);
  Fit best{exponents, std::numeric_limits<double>::infinity()};
  double damping = 1e-2;
  for (int round = 0; round < rounds; ++round) {
    Projection here(problem, basis);
    const auto [curvature, gradient] = linearise(problem, basis, here);
    for (int attempt = 0; attempt < kAttempts; ++attempt) {
      MatrixXd damped = curvature;
      damped.diagonal().array() += damping * curvature.diagonal().mean();
      Components trial = moved(exponents, damped.ldlt().solve(-gradient));
      MatrixXd trial_basis = basis_of(problem, trial);
      Projection there(problem, trial_basis);
      if (there.residual.squaredNorm() < here.residual.squaredNorm()) {
        exponents = std::move(trial);
        basis = std::move(trial_basis);
        here = std::move(there);
        damping = std::max(damping / 4, 1e-12);
        break;
      }
      damping = std::min(damping * 4, 1e4);
    }
    here.keep_if_better(exponents, best);
    if (round >= plain_rounds) problem.emphasise(here.error);
  }
  return best;
}

}  // namespace phasor::kernel
