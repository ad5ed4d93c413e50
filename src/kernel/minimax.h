// Fits components to sampled values so that the largest weighted error is least.
#pragma once

#include <vector>

#include "kernel/component.h"

namespace phasor::kernel {

/// A value that K should have at radius `r`, and how much an error there counts.
struct Sample {
  double r = 0;
  double value = 0;
  double weight = 1;
};

struct Fit {
  Components components;
  double error = 0;  ///< The largest weighted error over the samples.
};

/// Chooses A and B for the given a and b, which is a linear problem.
Fit fit_weights(const std::vector<Sample>& samples, const Components& exponents, int rounds);

/// Chooses a, b, A and B: the local optimum that the a and b of `start` lead to.
Fit fit_components(const std::vector<Sample>& samples, const Components& start, int rounds);

}  // namespace phasor::kernel
