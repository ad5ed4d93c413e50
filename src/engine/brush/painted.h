// What paint does to a picture's depth.
#pragma once

#include <memory>

#include "engine/brush/strokes.h"
#include "engine/depth/depth_map.h"

namespace phasor::brush {

/// The blur that full paint gives, as a share of the radius: that of the farthest or the nearest
/// depth, whichever is more.
float greatest_blur(const depth::Focus& focus);

/// `map` with each painted pixel moved to the depth that has the blur of its mark. Marks hold
/// blur, and not depth, so they keep their meaning under any map and any focus. The result has the
/// extent of `photo`, and the strokes are stretched over `picture`.
depth::DepthMap painted(const depth::DepthMap& map, const Rect& photo, const depth::Focus& focus,
                        std::shared_ptr<const Strokes> strokes, const Rect& picture);

}  // namespace phasor::brush
