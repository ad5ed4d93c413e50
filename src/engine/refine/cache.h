// A tile cache for a depth map that is costly to compute.
#pragma once

#include "engine/depth/depth_map.h"

namespace phasor::refine {

inline constexpr Size kCacheTile = {512, 512};

/// The same map, which keeps the tiles of `area` that were read last. It asks `map` for nothing
/// beyond `area` but what it is asked for itself. Its memory is bounded, and threads may share it.
depth::DepthMap with_cache(const depth::DepthMap& map, const Rect& area);

}  // namespace phasor::refine
