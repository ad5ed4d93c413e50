// The project's own sample picture: flowers before a harbour at night, with its depth map.
#pragma once

#include <cairo.h>

#include <memory>

#include "base/owners.h"
#include "tools/drawing.h"

namespace phasor::tools {

using Surface = std::unique_ptr<cairo_surface_t, FreeWith<cairo_surface_destroy>>;

/// 8-bit sRGB with clipped, glowing lamps, as a camera records them, and best at 3:2. In the depth
/// map, white is near, and the largest flower is at 0.8.
Surface draw_night_scene(int width, int height, Drawing drawing);

}  // namespace phasor::tools
