// Pads an image: what is read beyond its edges. Each function fills `planes`, which share one
// rectangle anywhere, and asks `read` only for views within `extent`.
#pragma once

#include <functional>
#include <span>

#include "image/view.h"

namespace phasor {

/// Fills views that share one rectangle, one for each plane.
using PlaneReader = std::function<void(std::span<const View>)>;

void read_with_zeros(const Rect& extent, const PlaneReader& read, std::span<const View> planes);

/// The image repeats. No pixel is read twice.
void read_repeated(const Rect& extent, const PlaneReader& read, std::span<const View> planes);

}  // namespace phasor
