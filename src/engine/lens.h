// The settings of a blur, as the engine takes them.
#pragma once

#include <cmath>

#include "engine/geometry.h"
#include "engine/highlights.h"
#include "kernel/kernel.h"

namespace phasor::engine {

// XCF files store this enumeration by number: append, never renumber.
enum class Border {
  kContain,  ///< Only pixels inside the image count, and the weights are renormalised.
  kWrap,     ///< The image repeats.
  kSpread,   ///< Outside, all is transparent.
};

struct Lens {
  kernel::Kernel kernel;
  double radius = 0;
  double aspect = 1;  ///< Height over width, at constant area.
  Highlights highlights = {};
  Border border = Border::kContain;

  double radius_x() const { return radius / std::sqrt(aspect); }
  double radius_y() const { return radius * std::sqrt(aspect); }

  /// The farthest that one pixel affects another.
  Size margin() const;

  /// The kernel, made safe to renormalise within an image of that extent.
  kernel::Kernel kernel_within(const Rect& extent) const;

  bool operator==(const Lens&) const = default;
};

}  // namespace phasor::engine
