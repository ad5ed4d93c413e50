// Connects two nodes' pads in any version of GEGL: newer ones deprecate the older name.
#pragma once

#include <gegl.h>

namespace phasor {

#if GEGL_MINOR_VERSION > 4 || GEGL_MICRO_VERSION >= 46
inline constexpr auto connect_pads = gegl_node_connect;
#else
inline constexpr auto connect_pads = gegl_node_connect_to;
#endif

}  // namespace phasor
