// How the readers of text refuse it. Each message starts with the property's name.
#pragma once

#include <string>
#include <string_view>

#include "kernel/text.h"

namespace phasor::kernel {

/// Throws TextError.
[[noreturn]] void reject(std::string_view property, const std::string& cause);

/// Quotes the start of a word in plain ASCII, so that a message is always one valid line.
std::string quote(std::string_view word);

/// Rejects a count of `things` above `limit`.
void check_limit(std::string_view property, std::size_t count, std::size_t limit,
                 const std::string& things);

/// Reads a word, and rejects it unless it is a number small enough to calculate with.
double checked_number(std::string_view property, std::string_view word);

}  // namespace phasor::kernel
