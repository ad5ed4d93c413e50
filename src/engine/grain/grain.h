// Puts back the noise that a blur took away. docs/method.md explains how.
#pragma once

#include <cstdint>

#include "engine/depth/defocus.h"
#include "image/source.h"

namespace phasor::grain {

/// A picture's noise, as it is measured or as it is to be made.
struct Grain {
  /// The standard deviation of the square root of linear light. In those units photon noise is
  /// about equal in all tones, and they are close to sRGB's.
  double deviation = 0;
  double size = 1;   ///< In pixels. At 1, each pixel is independent of its neighbours.
  double color = 0;  ///< At 0 the channels vary together, and at 1 each by itself.
  std::uint32_t seed = 0;
  bool wraps = false;  ///< Grains that pass one side of the picture come in at the other.

  /// What is left of it in a copy `scale` times as large, whose pixels are averages.
  Grain reduced(double scale) const;

  bool operator==(const Grain&) const = default;
};

/// A sink that adds to what is written as much grain as a blur by `defocus` took from the source.
/// Each pixel's mean stays as it is.
Sink with_grain(const Sink& sink, const Source& source, const Grain& grain,
                const depth::DefocusReader& defocus);

}  // namespace phasor::grain
