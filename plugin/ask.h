// Shows the dialog for a drawable.
#pragma once

#include <optional>
#include <string>

#include "plugin/last_values.h"
#include "plugin/target.h"

namespace phasor::plugin {

/// Returns nothing if the user cancelled. `notice` is shown as the dialog opens. Throws Error.
std::optional<LastValues> ask(Target& target, const LastValues& initial, const std::string& notice);

}  // namespace phasor::plugin
