// The ways in which GIMP lets a drawable be blurred, and what the user should know of them.
#pragma once

#include <optional>
#include <vector>

#include "plugin/earlier.h"
#include "ui/host.h"

namespace phasor::plugin {

/// Why the blur cannot go there, or null if it can.
const char* obstacle_to(ui::Output output, Item drawable);

/// The best first. Throws Error if there is none.
std::vector<ui::Way> ways_to_blur(Item drawable, const std::optional<EarlierBlur>& earlier = {});

/// The layer whose pixels a blur reads: for one that Phasor has made, that may be its source.
Item source_for(ui::Output output, Item drawable, const std::optional<EarlierBlur>& earlier);
/// How many of that layer's topmost effects the blur does not see, since it starts over.
int left_out_for(ui::Output output, const std::optional<EarlierBlur>& earlier);

}  // namespace phasor::plugin
