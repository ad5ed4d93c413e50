// Numbers as text for all of Phasor, the same in every locale and with every standard library.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace phasor::kernel {

/// The length of the decimal number that `text` starts with, such as -1.5e3, or 0 if there is none.
std::size_t number_length(std::string_view text);

/// Reads all of `text` as a decimal number, or as "inf", "infinity" or "nan" in any case and with
/// any sign. Spaces around it, and whole numbers such as 0xff, are taken too. Gives nothing for
/// other text, or for a number too large for a double.
std::optional<double> parse_number(std::string_view text);

/// Numbers with commas between them. Nothing unless all can be read.
std::optional<std::vector<double>> parse_number_list(std::string_view text);

/// The shortest text that reads back as the same number.
std::string format_number(double number);

}  // namespace phasor::kernel
