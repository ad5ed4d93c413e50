// Axial chromatic aberration: two wavebands are blurred with different radii, and recombined.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engine/lens/lens.h"
#include "image/plane.h"
#include "image/source.h"

namespace phasor::lens {

/// The indices of those planes, of `count` in the order that pack() takes, that a waveband blurs.
std::vector<int> planes_in(Waveband waveband, const Source& source, int count);

/// Returns the blur in one waveband of the planes with those indices.
using WavebandBlur = std::function<Planes(Waveband, std::span<const int> indices)>;

/// The blur of `count` planes in the order that pack() takes, each in its own waveband.
Planes blur_by_waveband(const Lens& lens, const Source& source, int count,
                        const WavebandBlur& blur);

}  // namespace phasor::lens
