// The light and the defocus of a part of the picture, as they were read.
#pragma once

#include "engine/light.h"
#include "engine/plane.h"
#include "engine/surround.h"
#include "engine/workers.h"

namespace phasor::engine {

/// One surface at each pixel.
struct Layer {
  Planes light;   ///< In the order that pack() takes.
  Plane defocus;  ///< In the picture's pixels, at any pitch.
  Plane share;    ///< How much of the pixel the surface covers. The rest lies behind it.
};

/// Reads `rect`, in pixels `pitch` times as large as the picture's, of which those in `extent`
/// exist.
///
/// Larger pixels serve only the largest blurs. So each stands for the most blurred surface within
/// it, and takes no colour from a sharper one.
Layer survey(Light& light, const PlaneReader& read_defocus, const Rect& extent, const Rect& rect,
             int pitch, const Workers& workers);

}  // namespace phasor::engine
