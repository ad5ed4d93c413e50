// A blur that the dialog can open again: an effect on the layer, or a layer that Phasor has made.
#pragma once

#include <optional>
#include <string>

#include "pipeline/stored/scene_text.h"
#include "plugin/effects.h"

namespace phasor::plugin {

struct EarlierBlur {
  Item layer;   ///< That has the effect, or is the result.
  Item source;  ///< That was blurred. For an effect, it is the same.
  std::optional<PlacedEffect> effect = {};
  // These two suit the source as large as it is now. The scene has no pixels.
  settings::Settings settings = {};
  pipeline::Scene scene = {};
  std::string warning = {};  ///< What is lost of it, or no longer fits.
};

/// Throws Error.
std::optional<EarlierBlur> earlier_blur(Item drawable);

}  // namespace phasor::plugin
