// Depth of field, stated plainly: whole pictures of doubles, and one pixel at a time.
#pragma once

#include "engine/depth/depth_map.h"
#include "engine/lens/lens.h"
#include "tests/support/picture.h"

namespace phasor::test {

/// For RGBA with no negative colours, a map of the same extent, a contained border, no fringe or
/// highlight boost, and radii that need no reduced stack. It blurs every layer exactly, with no
/// bands. It shares with the engine only each
/// pixel's defocus, the layers' spacing, and what reference_blur() does.
Picture reference_depth_of_field(const Picture& picture, const Picture& depth,
                                 const lens::Lens& lens, const depth::Focus& focus);

}  // namespace phasor::test
