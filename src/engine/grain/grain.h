// Puts back the noise that a blur took away. docs/lamps.md explains how.
#pragma once

#include <cstdint>

#include "engine/depth/defocus.h"
#include "image/source.h"

namespace phasor::grain {

/// A picture's noise, as it is measured or as it is to be made.
struct Grain {
  /// Of the square root of the light. That is about as even as photon noise is over all tones, and
  /// close to what sRGB encodes.
  double deviation = 0;
  double size = 1;   ///< In pixels. At 1, each pixel is independent of its neighbours.
  double color = 0;  ///< At 0 the channels vary together, and at 1 each by itself.
  std::uint32_t seed = 0;

  /// What is left of it in a copy `scale` times as large, whose pixels are averages.
  Grain reduced(double scale) const;
};

/// A sink that adds to what is written as much grain as a blur by `defocus` took from the source.
/// Each pixel's mean stays as it is.
Sink with_grain(const Sink& sink, const Source& source, const Grain& grain,
                const depth::DefocusReader& defocus);

}  // namespace phasor::grain
