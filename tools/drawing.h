// What night_scene.h can draw. It stands apart so that it can be named where there is no Cairo.
#pragma once

namespace phasor::tools {

enum class Drawing { kPicture, kDepth };

}  // namespace phasor::tools
