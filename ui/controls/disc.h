// What the settings make of a single point of light. It comes from the engine itself, so it shows
// the ripple and the soft edge of few components.
#pragma once

#include <vector>

#include "image/plane.h"
#include "settings/settings.h"

namespace phasor::ui {

/// The radius of the cross-section in samples, and how far it goes.
inline constexpr int kDiscRadius = 64;
inline constexpr int kDiscReach = 80;

/// Both parts are in linear light, with their peak at 1.
struct Disc {
  Plane picture;               ///< Square RGBA about (0, 0), of a light near the top right corner.
  std::vector<float> section;  ///< Outwards from the centre of a round aperture.
};

/// The settings without all that makes no difference to a Disc.
settings::Settings aperture_of(const settings::Settings& settings);

/// Takes a result of aperture_of(). Throws Error.
Disc render_disc(const settings::Settings& aperture);

}  // namespace phasor::ui
