// The ways to apply a kernel. All give the same result, but for rounding.
#pragma once

namespace phasor::convolution {

enum class Route {
  kPasses,   ///< Separable, or multiplied out into a folded table. For round kernels only.
  kTable,    ///< One multiplication for each weight.
  kFourier,  ///< Through a transform.
};

}  // namespace phasor::convolution
