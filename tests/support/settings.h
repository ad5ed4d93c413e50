// Settings as a test writes them down.
#pragma once

#include <map>
#include <string>

#include "settings/settings.h"

namespace phasor::test {

/// Values of settings by name, as text.
using Values = std::map<std::string, std::string>;

inline settings::Settings settings_of(const Values& values) {
  settings::Settings settings;
  for (const auto& [name, text] : values) settings.set_text(name, text);
  return settings;
}

}  // namespace phasor::test
