// Turns pixels as a file stores them into the picture as it is shown.
#pragma once

#include <gegl.h>

#include "gegl/owners.h"

namespace phasor::cli {

/// `orientation` is Exif's, from 1 to 8; anything else counts as 1. `stored` starts at the origin.
Ref<GeglBuffer> upright(GeglBuffer* stored, int orientation);

/// Whether an orientation exchanges width and height.
constexpr bool transposes(int orientation) { return orientation >= 5 && orientation <= 8; }

}  // namespace phasor::cli
