// From a raw map to a matte: how much of each pixel a subject covers.
#pragma once

#include "engine/depth/depth_map.h"
#include "engine/maps/raw_map.h"

namespace phasor::maps {

/// What a look at all of a matte tells.
struct MatteSurvey {
  /// It is a cut-out, whose alpha counts. Otherwise its grey does, as if it lay on black.
  bool is_cut_out = false;
  // Shares of its pixels.
  double subject = 0.5;  ///< Mostly covered.
  double partial = 0;    ///< Far from both black and white.
};

MatteSurvey survey_matte(const RawMap& map);

/// At the map's own size. It keeps a copy of `map.read`.
depth::DepthMap decode_matte(const RawMap& map, const MatteSurvey& survey);

}  // namespace phasor::maps
