// Finds the picture proper in an operation's input, which earlier operations may have grown or cut.
#pragma once

#include <gegl.h>

#include <optional>

#include "image/geometry.h"

namespace phasor::op {

/// Where the picture at the head of the chain that feeds `node` lies in its input. In GIMP, that is
/// the layer. Nothing if it is empty or endless.
std::optional<Rect> source_frame(GeglNode* node);

}  // namespace phasor::op
