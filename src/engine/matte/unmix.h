// Takes partly covered pixels apart into the subject's colour and the backdrop's.
#pragma once

#include <span>
#include <vector>

#include "engine/depth/depth_map.h"
#include "image/source.h"

namespace phasor::matte {

/// The farthest that a pixel of the photo or the matte affects another's colours.
inline constexpr int kUnmixMargin = 24;

/// Returns the colours of `pixels`, as SplitPixels has them. Laid over each other by the matte, the
/// two give the photo's pixel again. `matte` reaches kUnmixMargin beyond the pixels, or to the
/// photo's edge, and may hold kUnknown.
std::vector<float> unmix(const Source& photo, const ConstView& matte,
                         std::span<const depth::SplitPixel> pixels);

}  // namespace phasor::matte
