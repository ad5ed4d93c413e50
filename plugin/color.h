// Colour management for the preview.
#pragma once

#include "plugin/adapter.h"
#include "ui/host.h"

namespace phasor::plugin {

/// Shows a drawable's pixels as GIMP's canvas does: from the image's profile to the monitor's, as
/// the preferences say, or to `monitor`. The result may be called from any one thread.
ui::ToScreen screen_transform(Item drawable, GimpColorProfile* monitor = nullptr);

}  // namespace phasor::plugin
