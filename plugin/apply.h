// Changes the image.
#pragma once

#include <optional>
#include <string>

#include "plugin/depth_maps.h"
#include "settings/settings.h"
#include "ui/host.h"

namespace phasor::plugin {

/// The ways in which GIMP lets a drawable be blurred, and what the user should know of them.
struct Ways {
  ui::Output output;
  std::string note;
};

/// Throws Error if there is none.
Ways ways_to_blur(Item drawable);

/// One blur that a script or the user asks for.
struct Request {
  settings::Settings settings;
  DepthSource depth = {};
  bool as_effect = false;
  std::optional<Point> focus_at = {};  ///< In shares of the drawable. It sets `focus`.
  bool match_grain = false;            ///< Sets the grain from the drawable's noise.
};

/// Makes one undo step, or throws Error and leaves the image as it was.
void apply(Item drawable, const Request& request);

}  // namespace phasor::plugin
