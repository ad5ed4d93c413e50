// Pictures and maps at another scale.
#pragma once

#include <gegl.h>

#include "engine/lens/highlights.h"
#include "image/source.h"
#include "ui/raster.h"

namespace phasor::ui {

/// A picture as the engine has it, with alpha last, or a map of one channel.
struct Pixels {
  Rect extent;
  int channels = 1;
  Access<ConstView> read;
};

inline Pixels pixels_of(const Source& picture) {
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
                const lens::Highlights& highlights = {});

}  // namespace phasor::ui
