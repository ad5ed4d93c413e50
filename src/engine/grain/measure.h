// Measures a picture's own noise.
#pragma once

#include <optional>

#include "engine/grain/grain.h"
#include "image/source.h"

namespace phasor::grain {

/// The grain that is like the noise in the source's plainest parts. It reads some hundreds of small
/// squares, from the top down, whatever the picture's size. There is none if no square is opaque
/// and mostly between black and white.
std::optional<Grain> measure_noise(const Source& source);

}  // namespace phasor::grain
