// Pictures and maps at another scale.
#pragma once

#include <gegl.h>

#include "engine/highlights.h"
#include "engine/image.h"
#include "ui/raster.h"

namespace phasor::ui {

/// A picture as the engine has it, with alpha last, or a map of one channel.
struct Pixels {
  engine::Rect extent;
  int channels = 1;
  engine::Access<engine::ConstView> read;
};

inline Pixels pixels_of(const engine::Source& picture) {
  return {picture.extent, color_count(picture.model) + 1, picture.read};
}

/// `raster` must outlive the result.
Pixels pixels_of(const Raster& raster);

/// Reads `area` of what `source` would be if its picture, of size `from`, were stretched to `to`.
/// Shrinking averages what each pixel covers, and enlarging interpolates. Beyond the source's
/// extent its edge repeats.
///
/// Pixels are mixed as a blur with those `highlights` mixes them, so that it finds as much light in
/// the result as in the source.
Raster resample(const Pixels& source, Size from, Size to, const GeglRectangle& area,
                const engine::Highlights& highlights = {});

}  // namespace phasor::ui
