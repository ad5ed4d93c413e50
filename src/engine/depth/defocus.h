// Each pixel's circle of confusion, for the stages that must leave sharp pixels alone.
#pragma once

#include <functional>

#include "image/view.h"

namespace phasor::depth {

/// Fills a view with each pixel's blur radius, of either sign. Threads call it at once.
using DefocusReader = std::function<void(const View&)>;

inline DefocusReader even_defocus(double radius) {
  return [radius](const View& out) { fill(out, static_cast<float>(radius)); };
}

}  // namespace phasor::depth
