// Axial chromatic aberration: two wavebands are blurred with different radii, and recombined.
#pragma once

#include <functional>
#include <span>

#include "engine/lens/lens.h"
#include "image/plane.h"
#include "image/source.h"

namespace phasor::lens {

/// Returns the blur in one waveband of the planes with those indices.
using WavebandBlur = std::function<Planes(Waveband, std::span<const int> indices)>;

/// The blur of `count` planes in the order that pack() takes, each in its own waveband.
Planes blur_by_waveband(const Lens& lens, const Source& source, int count,
                        const WavebandBlur& blur);

}  // namespace phasor::lens
