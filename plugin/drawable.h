// Reading one layer, mask or channel.
#pragma once

#include <gegl.h>

#include <string>
#include <vector>

#include "plugin/adapter.h"

namespace phasor::plugin {

std::string name_of(Item item);

/// Whether it is a group whose effects also get the layers below it.
bool passes_through(Item drawable);
/// Those layers, as far as they are visible. There are none for any other drawable.
std::vector<Item> backdrop_of(Item drawable);
/// Where the picture lies that an effect on the drawable gets: its bounds, with any backdrop's.
GeglRectangle picture_bounds(Item drawable);

/// The bounds of the selection within a drawable, in its coordinates. Empty if they do not meet.
GeglRectangle selected_area(Item drawable);

/// A drawable's own pixels, without its effects. Each tile is fetched when it is first read, and
/// GIMP ends a plug-in that asks for one of a layer that was since removed, resized or converted.
/// Throws Error.
Ref<GeglBuffer> open_pixels(Item drawable);

/// A copy of those, which cannot be lost that way.
Ref<GeglBuffer> copy_pixels(Item drawable);

/// Shows `area` of a buffer with its corner at (0, 0). Beyond the buffer all is zero.
Ref<GeglBuffer> window_on(GeglBuffer* buffer, const GeglRectangle& area);

}  // namespace phasor::plugin
