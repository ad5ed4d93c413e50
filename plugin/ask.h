// Shows the dialog for a drawable.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plugin/last_values.h"
#include "plugin/target.h"

namespace phasor::plugin {

/// What the dialog is told of a drawable, but for the display. `target` must outlive it. Throws
/// Error.
ui::Host host_for(const Target& target, const std::vector<NamedSource>& maps);

/// Returns nothing if the user cancelled. `notice` is shown as the dialog opens. Throws Error.
std::optional<LastValues> ask(const Target& target, const LastValues& initial,
                              const std::string& notice);

}  // namespace phasor::plugin
