// GIMP's own Lens Blur, which each version lets a plug-in reach in another way.
#pragma once

#include <functional>

#include "plugin/adapter.h"
#include "tests/plugin/desktop.h"

namespace phasor::plugin {

/// Sets the filter up for a layer that `canvas` shows. The result merges it into the layer.
std::function<void()> built_in_blur(const Window& canvas, Item layer, int radius);

}  // namespace phasor::plugin
