// Vector steps of resampling. Filters run down the columns, where neighbouring lanes share a
// weight; a transposition turns the other axis into columns too. Views are parts of Planes.
#pragma once

#include "engine/convolution/grid.h"
#include "image/view.h"

namespace phasor::convolution {

/// Sets each row of `out` to the filter's sum over the rows of `in`, which has all that it needs.
void filter_rows(const Filter& filter, const ConstView& in, const View& out);

/// Adds what the rows of `in` contribute to those of `out`. Feeding rows from the top down gives
/// the same sums, to the last bit, however they are grouped.
void accumulate_rows(const Filter& filter, const ConstView& in, const View& out);

/// out(y, x) = in(x, y), for all of `out`.
void transpose(const ConstView& in, const View& out);

}  // namespace phasor::convolution
