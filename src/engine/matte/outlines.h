// A depth map with soft outlines, in which a pixel may hold two surfaces.
#pragma once

#include <optional>
#include <vector>

#include "engine/matte/patch.h"
#include "image/source.h"

namespace phasor::matte {

inline constexpr Size kOutlinedTile = {512, 512};

struct Outlining {
  depth::DepthMap map;
  bool inverted = false;  ///< 0 is near, in the map and in the result.
  std::vector<Outliner> outliners = {};
  /// Whether any of them gives a matte. Then they, the map and the photo are read up to
  /// kUnmixMargin farther out.
  bool unmixes = false;
};

/// A map of the photo's extent, which is worked out as it is read, and is the same in any pieces.
/// It keeps the tiles that were read last, and is read only within `area`. Its memory is bounded,
/// and threads may share it.
depth::DepthMap with_outlines(const Outlining& outlining, const Source& photo, const Rect& area);

}  // namespace phasor::matte
