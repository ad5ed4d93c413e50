// A soft threshold.
#pragma once

#include <algorithm>

namespace phasor {

/// 0 at `start`, 1 at `end`, straight between them, and level beyond. Either may be the greater.
inline float ramp(float value, float start, float end) {
  return std::min(std::max((value - start) / (end - start), 0.F), 1.F);
}

}  // namespace phasor
