// Convolution as a sum of weighted samples: by the separable passes, or by a table.
#pragma once

#include <span>

#include "image/view.h"
#include "kernel/table.h"
#include "kernel/taps.h"

namespace phasor::convolution {

/// Fills `out`. `in` is part of a Plane, and covers `out` grown by the taps' reach. A pixel's value
/// does not depend on where in `out` it lies, to the last bit.
void convolve(const kernel::Taps& taps, const ConstView& in, const View& out);

/// The same for a kernel with no symmetry, and for each view of `in` and that of `out`.
void convolve(const kernel::Table& table, std::span<const ConstView> in, std::span<const View> out);

}  // namespace phasor::convolution
