// Apart from night_scene.h, so that it can be named where there is no Cairo.
#pragma once

namespace phasor::tools {

enum class Aspect { kPicture, kDepth };

}  // namespace phasor::tools
