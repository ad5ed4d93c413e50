// Reads the environment.
#pragma once

#include <glib.h>

#include <string>

namespace phasor {

/// Empty if the variable is not set.
inline std::string from_environment(const char* name) {
  const char* value = g_getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace phasor
