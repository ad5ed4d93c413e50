#include "kernel/design.h"

#include <algorithm>
#include <limits>
#include <numbers>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "kernel/minimax.h"
#include "kernel/recipe.h"

namespace phasor::kernel {
namespace {

using std::numbers::pi;
using std::numbers::sqrt2;

// Stands in for infinity: the slowest envelope that the fit allows has fallen to 2e-9 here.
constexpr double kFar = 10;

/// Samples a band evenly in u = r², as the phasors turn, but closer towards its ends, where the
/// error swings fastest.
void sample_band(double from, double to, int count, const Shape& value, double weight,
                 std::vector<Sample>& samples) {
  for (int i = 0; i <= count; ++i) {
    const double even = static_cast<double>(i) / count;
    const double share = std::lerp(even, (1 - std::cos(pi * even)) / 2, 0.7);
    const double r = std::sqrt(std::lerp(from * from, to * to, share));
    samples.push_back({r, value(r), weight});
  }
}

std::vector<Sample> sample_goal(const Goal& goal) {
  const Shape dark = [](double) { return 0.0; };
  const double stop = 1 + goal.transition;
  const int count = 40 + 10 * goal.components;
  std::vector<Sample> samples;
  sample_band(0, 1, count, goal.shape, 1, samples);
  sample_band(stop, sqrt2 * stop, 3 * count / 2, dark, goal.outer_weight, samples);
  if (goal.endless) {
    sample_band(sqrt2 * stop, 2 * stop, 2 * count, dark, goal.outer_weight, samples);
    sample_band(2 * stop, 4 * stop, count, dark, goal.outer_weight, samples);
  }
  return samples;
}

/// Evenly spaced phasors under equal envelopes: a windowed Fourier series in u. Every restart but
/// the first shakes them.
Components starting_point(const Goal& goal, bool shaken, std::mt19937& random) {
  // Not a standard distribution: those differ between libraries, and a run must repeat.
  const auto shake = [&](double spread) {
    return shaken ? 1 + spread * (2.0 * random() / std::mt19937::max() - 1) : 1.0;
  };
  const double stop = 1 + goal.transition;
  const double spacing = shake(0.15) * 2.2 * pi / (1 + stop * stop);
  const double decay = 1.5 * shake(0.7);
  Components start;
  for (int k = 0; k < goal.components; ++k) {
    start.push_back({.a = decay * shake(0.1), .b = (k + 0.5 * shake(0.3)) * spacing});
  }
  return start;
}

void check(const Goal& goal, const Search& search) {
  const auto require = [](bool holds, const std::string& rule) {
    if (!holds) throw std::invalid_argument(rule);
  };
  require(goal.components >= 1 && goal.components <= kMaxComponents,
          "components must be from 1 to " + std::to_string(kMaxComponents));
  require(goal.transition >= 0.01 && goal.transition <= 2, "transition must be from 0.01 to 2");
  require(goal.outer_weight >= 1e-3 && goal.outer_weight <= 1e4,
          "the outer weight must be from 0.001 to 10000");
  require(search.restarts >= 1, "restarts must be at least 1");
}

}  // namespace

Components design(const Goal& goal, const Search& search) {
  constexpr int kScoutRounds = 150;
  constexpr int kFinalRounds = 900;
  check(goal, search);

  // Short runs pick the best valley, and one long run goes to its bottom.
  const std::vector<Sample> samples = sample_goal(goal);
  std::mt19937 random(search.seed);
  Fit best{{}, std::numeric_limits<double>::infinity()};
  auto descend = [&, done = 0.0](const Components& start, int rounds) mutable {
    Fit fit = fit_components(samples, start, rounds);
    if (fit.error < best.error) best = std::move(fit);
    done += rounds;
    if (search.progress)
      search.progress(done / (1.0 * search.restarts * kScoutRounds + kFinalRounds));
  };
  for (int restart = 0; restart < search.restarts; ++restart) {
    descend(starting_point(goal, restart > 0, random), kScoutRounds);
  }
  descend(best.components, kFinalRounds);

  std::ranges::sort(best.components, {}, &Component::b);
  return best.components;
}

Figures measure(std::span<const Component> components, const Goal& goal) {
  constexpr double kStep = 1.0 / 4096;
  const double stop = 1 + goal.transition;
  const double end = goal.endless ? kFar : sqrt2 * stop;
  Figures figures;
  for (int i = 0; i * kStep <= 1; ++i) {
    const double error = evaluate(components, i * kStep) - goal.shape(i * kStep);
    figures.inner_ripple = std::max(figures.inner_ripple, std::abs(error));
  }
  for (int i = 0; stop + i * kStep <= end; ++i) {
    const double error = evaluate(components, stop + i * kStep);
    figures.outer_ripple = std::max(figures.outer_ripple, std::abs(error));
  }
  for (const Component& component : components) {
    figures.largest_weight = std::max(figures.largest_weight, std::abs(component.weight()));
  }
  return figures;
}

}  // namespace phasor::kernel
