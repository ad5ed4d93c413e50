// The Lens Blur dialog. It takes a scene and returns settings, and knows nothing of GIMP.
#pragma once

#include <optional>

#include "ui/host.h"

namespace phasor::ui {

/// Returns usable choices, or nothing if the user cancelled. GTK and GEGL must be initialised.
std::optional<Choices> run_dialog(const Host& host, const Choices& initial);

}  // namespace phasor::ui
