// The text of a preset: "version = 1", then a "name = value" line for each setting.
#pragma once

#include <string>
#include <string_view>

#include "settings/settings.h"

namespace phasor::settings {

/// Lists every setting, so that a preset keeps its look if a default ever changes.
std::string format_preset(const Settings& settings);

/// Reads the bytes of a file as any editor saves them: UTF-8 or UTF-16, any line ends, comments
/// after "#". A setting that is left out has its default. Throws an Error that names the line.
Settings parse_preset(std::string_view bytes);

/// The same lines laid over `base`. The version may be left out, and so may all else. If
/// `named` is given, it is set to the names that the text has.
Settings parse_changes(std::string_view text, const Settings& base, Names* named = nullptr);

}  // namespace phasor::settings
