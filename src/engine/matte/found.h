// Finds a matte from the photo's colours, wherever the depth jumps to or from the focus.
#pragma once

#include "engine/matte/patch.h"
#include "image/source.h"

namespace phasor::matte {

/// `stretch` is the number of the photo's pixels to one of the map as it came, before any refining.
/// Only patches within `area` are outlined.
Outliner find_matte(const depth::DepthMap& map, const depth::Focus& focus, double stretch,
                    const Source& photo, const Rect& area);

/// The farthest beyond a patch, in the photo's pixels, that this reads.
struct FindingMargins {
  int photo, map;
};
FindingMargins finding_margins(const Rect& photo, double stretch);

}  // namespace phasor::matte
