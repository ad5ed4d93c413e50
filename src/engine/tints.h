// A fringe's two sizes of disc, each blurred by itself and then put together.
#pragma once

#include <functional>
#include <span>

#include "engine/image.h"
#include "engine/lens.h"
#include "engine/plane.h"

namespace phasor::engine {

/// Returns the blur in one tint of the planes with those indices.
using TintedBlur = std::function<Planes(Tint, std::span<const int> indices)>;

/// The blur of `count` planes in the order that pack() takes, each in its own tint.
Planes blur_in_tints(const Lens& lens, const Source& source, int count, const TintedBlur& blur);

}  // namespace phasor::engine
