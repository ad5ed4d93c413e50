// Formats messages for the user.
#pragma once

#include <glib.h>

#include <string>
#include <string_view>

#include "image/error.h"

namespace phasor {

/// printf() into a string, for messages whose translations may reorder the arguments.
std::string message(const char* format, ...) G_GNUC_PRINTF(1, 2);

/// The start of `text` in quotation marks, made safe to show whatever bytes it holds.
std::string quote(std::string_view text);

}  // namespace phasor
