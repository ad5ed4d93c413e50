// Slow work that a control asks for, such as measuring the picture or calling the host.
#pragma once

#include <functional>

namespace phasor::ui {

/// Runs on the background thread, and returns what the main loop is to do with its result. The user
/// gets to read what either throws.
using Job = std::function<std::function<void()>()>;

using RunJob = std::function<void(Job)>;

}  // namespace phasor::ui
