// A GEGL buffer as a depth map.
#pragma once

#include <gegl.h>

#include <string>

#include "engine/maps/raw_map.h"
#include "gegl/buffers.h"

namespace phasor::op {

/// Floats with the channels and the tone curve of `format`, so that values stay as stored.
inline const Babl* map_format(const Babl* format) {
  if (format == nullptr || color_model(format) == ColorModel::kCmyk) {
    return babl_format("Y' float");
  }
  const int flags = babl_get_model_flags(format);
  const std::string curve = (flags & BABL_MODEL_FLAG_LINEAR) != 0       ? ""
                            : (flags & BABL_MODEL_FLAG_PERCEPTUAL) != 0 ? "~"
                                                                        : "'";
  const std::string colors = color_model(format) == ColorModel::kGrey
                                 ? "Y" + curve
                                 : "R" + curve + "G" + curve + "B" + curve;
  const char* rest = babl_format_has_alpha(format) != 0 ? "A float" : " float";
  return babl_format_with_space((colors + rest).c_str(), format);
}

/// `format` is from map_format().
inline maps::RawMap raw_map(GeglBuffer* buffer, const Babl* format, const Rect& extent, int level) {
  return {extent_at_level(extent, level), reader(buffer, format, level),
          (babl_get_model_flags(format) & BABL_MODEL_FLAG_LINEAR) != 0};
}

/// All of `buffer`.
inline maps::RawMap raw_map(GeglBuffer* buffer) {
  return raw_map(buffer, map_format(gegl_buffer_get_format(buffer)), extent_of(buffer), 0);
}

}  // namespace phasor::op
