// The outlines of a matte that comes with the scene.
#pragma once

#include "engine/matte/patch.h"

namespace phasor::matte {

/// The subject is at depth 1, and all else stays where it is. `matte` is stretched over `photo`.
Outliner subject_in_front(const depth::DepthMap& matte, const Rect& photo);

/// Near the matte's outline a map is seldom right. So the subject there, with its hair, takes the
/// depth that `map` gives it farther in, and the backdrop the depth that it has farther out. Only
/// patches within `area` are outlined.
Outliner subject_by_depth(const depth::DepthMap& matte, const depth::DepthMap& map, bool inverted,
                          const Rect& photo, const Rect& area);

/// The farthest beyond a patch, in the photo's pixels, that this reads the matte and the map.
int subject_margin(const Rect& photo);

}  // namespace phasor::matte
