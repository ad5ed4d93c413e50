// The outlines of a map that is smaller than its photo.
#pragma once

#include "engine/matte/patch.h"

namespace phasor::matte {

/// Whether stretching the map over `covers` widens its outlines. A map of a few pixels has none: it
/// is a gradient.
bool is_small(const Rect& map, const Rect& covers);

/// Stretching blends the depths on the two sides of an outline, and nothing in the scene is at the
/// depths between. This takes such a blend as the share that the nearer side covers.
Outliner split_small_map(const depth::DepthMap& map, const Rect& covers, bool inverted);

}  // namespace phasor::matte
