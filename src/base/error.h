// Errors that are meant for the user's eyes.
#pragma once

#include <glib.h>

#include <stdexcept>
#include <string>
#include <string_view>

namespace phasor {

/// Its message is one translated line of UTF-8 that names the cause.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// printf() into a string, for messages whose translations may reorder the arguments.
std::string message(const char* format, ...) G_GNUC_PRINTF(1, 2);

/// The start of `text` in quotation marks, made safe to show whatever bytes it holds.
std::string quote(std::string_view text);

}  // namespace phasor
