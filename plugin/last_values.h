// What the dialog opens with, and what Repeat repeats.
#pragma once

#include "plugin/depth_maps.h"
#include "settings/settings.h"

namespace phasor::plugin {

struct LastValues {
  settings::Settings settings;
  DepthSource depth = {};
  bool merge = false;  ///< Even where a layer effect is possible.
  DepthSource matte = {};
};

/// The settings outlast GIMP. The sources of depth and matte are remembered for each image while it
/// is open.
void remember(Image image, const LastValues& values);

/// The defaults, where nothing is remembered.
LastValues last_values(Item drawable);

}  // namespace phasor::plugin
