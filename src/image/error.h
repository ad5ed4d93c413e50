// The error that is meant for the user's eyes.
#pragma once

#include <stdexcept>

namespace phasor {

/// Its message is one line of UTF-8 that names the cause.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace phasor
