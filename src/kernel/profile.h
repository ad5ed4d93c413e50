// What the inside of a blurred light should look like, before any fitting.
#pragma once

#include <functional>
#include <vector>

#include "kernel/recipe.h"

namespace phasor::kernel {

/// Brightness from the centre, r = 0, to the rim, r = 1, with a peak of 1. It holds the rim's value
/// beyond that: the edge is the kernel's business.
using Shape = std::function<double(double r)>;

Shape flat_shape();

/// Evenly spaced values from centre to rim, joined by straight lines.
Shape curve_shape(std::vector<double> curve);

/// The shape that a recipe asks for. `edge` is how wide the kernel's own edge is, which a ring's
/// inner edge follows. Throws TextError for a bad curve.
Shape shape_of(const Recipe& recipe, double edge);

}  // namespace phasor::kernel
