// What the dialog opens with, and what Repeat repeats.
#pragma once

#include <vector>

#include "plugin/target.h"
#include "ui/host.h"

namespace phasor::plugin {

/// The settings outlast GIMP. The depth map is remembered for each image while it is open.
void remember(const Target& target, const ui::Choices& choices, GeglBuffer* map);

/// The defaults, where nothing is remembered or the depth map is gone.
ui::Choices last_values(const Target& target, const std::vector<ui::DepthMap>& depth_maps);

}  // namespace phasor::plugin
