// Slow work that a control asks for, such as measuring the picture or calling the host.
#pragma once

#include <functional>

namespace phasor::ui {

/// Runs on the preview thread, and returns what the main loop is to do with its result. The user
/// gets to read what it throws.
using Errand = std::function<std::function<void()>()>;

using RunErrand = std::function<void(Errand)>;

}  // namespace phasor::ui
