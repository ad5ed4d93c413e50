// Convolution by a small folded table, with all its running sums in registers.
#pragma once

#include "image/view.h"
#include "kernel/taps.h"

namespace phasor::convolution {

/// Whether the taps are a square table that is small enough.
bool can_slide(const kernel::Taps& taps);

/// As convolve() in direct.h, for taps that can slide.
void slide(const kernel::Taps& taps, const ConstView& in, const View& out);

}  // namespace phasor::convolution
