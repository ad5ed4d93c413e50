// The light and the defocus of a part of the picture.
#pragma once

#include <limits>
#include <optional>

#include "engine/lens/light_reader.h"
#include "image/padding.h"
#include "image/plane.h"
#include "image/workers.h"

namespace phasor::depth {

/// The defocus of an empty pixel. It is in no layer, and no occlusion edge starts at it.
inline constexpr float kNowhere = std::numeric_limits<float>::infinity();

/// One surface of the scene, with at most one sample at each pixel.
struct Surface {
  Planes light;                   ///< In the order that pack() takes.
  Plane defocus;                  ///< In the picture's pixels, at any pitch.
  Plane coverage;                 ///< How much of the pixel it takes up. The rest lies behind it.
  std::optional<int> alpha = {};  ///< Which plane of light that is, unless all is opaque.
};

class Splits;

/// Reads `rect`, in pixels `pitch` times as large as the picture's, of which those in `extent`
/// exist. A transparent pixel that gives no light is nowhere, whatever the map says.
///
/// A downsampled surface serves only the largest radii. So each of its pixels takes the most
/// blurred surface within it, and no colour from a sharper one.
Surface read_surface(lens::LightReader& light, const PlaneReader& read_defocus,
                     const Splits& splits, const Rect& extent, const Rect& rect, int pitch,
                     const Workers& workers);

}  // namespace phasor::depth
