// From a coarse grid back to pixels.
#pragma once

#include <functional>
#include <span>

#include "engine/convolution/grid.h"
#include "image/view.h"

namespace phasor::convolution {

/// Takes a finished piece: views that share one rectangle.
using PieceWriter = std::function<void(std::span<const ConstView>)>;

/// Interpolates one upright `strip` of pixels, and writes it in pieces of `rows`. The `samples` are
/// parts of Planes, and lie transposed.
void interpolate(const Grid& x, const Grid& y, std::span<const ConstView> samples,
                 const Rect& strip, int rows, const PieceWriter& write);

}  // namespace phasor::convolution
