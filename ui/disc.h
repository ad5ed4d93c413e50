// What the settings make of a single point of light.
#pragma once

#include "settings/settings.h"
#include "ui/raster.h"

namespace phasor::ui {

/// The radius that the light is rendered at, and the pixels kept on each side of its centre.
inline constexpr int kDiscRadius = 64;
inline constexpr int kDiscReach = 80;

/// A round light about (0, 0), in linear grey with its peak at 1. It comes from the operation
/// itself, so it shows the ripple and the soft edge of few components. Throws settings::Error.
Raster render_disc(settings::Settings settings);

}  // namespace phasor::ui
