// Finds a matte from the photo's colours, wherever the depth jumps.
#pragma once

#include "engine/matte/patch.h"
#include "image/source.h"

namespace phasor::matte {

/// `stretch` is the number of the photo's pixels to one of the map as it came, before any refining.
Outliner find_matte(const depth::DepthMap& map, bool inverted, double stretch, const Source& photo);

/// The farthest beyond a patch, in the photo's pixels, that this reads.
struct FindingMargins {
  int photo, map;
};
FindingMargins finding_margins(const Rect& photo, double stretch);

}  // namespace phasor::matte
