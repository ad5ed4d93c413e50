// Numbers as text, the same in every locale and with every standard library.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace phasor::kernel {

/// The length of the decimal number that `text` starts with, such as -1.5e3, or 0 if there is none.
std::size_t number_length(std::string_view text);

/// Reads all of `text` as a decimal number, or as "inf", "infinity" or "nan" in any case and with
/// any sign. Gives nothing for other text, or for a number too large for a double.
std::optional<double> parse_number(std::string_view text);

/// The shortest text that reads back as the same number.
std::string format_number(double number);

}  // namespace phasor::kernel
