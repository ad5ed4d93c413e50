// Convolution through the Fourier transform, whose cost hardly grows with the kernel.
#pragma once

#include <functional>
#include <span>

#include "image/view.h"
#include "image/workers.h"
#include "kernel/table.h"

namespace phasor::convolution {

/// Fills `out` from `in` by summing weighted samples.
using DirectConvolution = std::function<void(const ConstView& in, const View& out)>;

/// Fills each of `out`, which share one rectangle, from the view of `in` with the same index. That
/// is part of a Plane, and covers `out` grown by the table's reach.
///
/// A transform spreads its rounding errors over a whole tile. It works in double precision, so
/// they are far below a float's last digit, and what should be 0 is 0. A tile with a value so large
/// that they might show is left to `direct`.
void convolve_by_fourier(const kernel::Table& table, std::span<const ConstView> in,
                         std::span<const View> out, const DirectConvolution& direct,
                         const Workers& workers);

}  // namespace phasor::convolution
