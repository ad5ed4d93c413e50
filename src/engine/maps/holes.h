// Fills the places where a depth camera or a stereo matcher found nothing.
#pragma once

#include "engine/view.h"

namespace phasor::engine {

/// Such a hole is mostly background that one of two lenses could not see, so it takes the depth of
/// its farther rim, along its row or its column. One that is longer than `longest` both ways is
/// far.
///
/// Holes are NaN in `depths`, which must reach `longest` beyond `out` wherever the map does.
void fill_holes(const ConstView& depths, int longest, const View& out);

}  // namespace phasor::engine
