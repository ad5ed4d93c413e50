// From a user's settings to the components that the blur runs.
#pragma once

#include "kernel/aperture.h"
#include "kernel/component.h"
#include "kernel/recipe.h"

namespace phasor::kernel {

/// A round kernel, scaled so that its edge falls to half at r = 1, and the aperture that it is
/// bent to fit.
struct Kernel {
  Components components;
  double reach = 1;  ///< Where the taps end.
  double edge = 0;   ///< How far the edge takes to fall from 90% to 10%.
  /// The least radius, in samples, at which a grid still resolves the edge.
  double working_radius = 0;
  /// What a coarse grid does about the softness that resampling adds to the edge.
  enum class Remedy { kNone, kTrim, kSharpen } remedy = Remedy::kNone;
  Aperture aperture = {};

  bool operator==(const Kernel&) const = default;
};

/// Throws TextError if the recipe's curve, kernel or outline cannot be used.
Kernel make_kernel(const Recipe& recipe);

/// `kernel`, with a faint glow added if its centre is dark. In a picture that fits inside a ring's
/// hole, a pixel would otherwise have no neighbour with any weight.
Kernel with_lit_centre(Kernel kernel);

}  // namespace phasor::kernel
