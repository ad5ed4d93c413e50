// The text forms of the `curve` and `kernel` properties. Neither depends on the locale.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "image/error.h"
#include "kernel/component.h"

namespace phasor::kernel {

inline constexpr std::size_t kMaxTextLength = 8192;
inline constexpr std::size_t kMaxCurvePoints = 256;
inline constexpr std::size_t kMaxTextComponents = 64;

/// Text that cannot be used. The message names the property and the cause.
struct TextError : Error {
  using Error::Error;
};

/// Whether `text` holds nothing but white space.
bool is_blank(std::string_view text);

/// Reads "0.4,0.5,0.7,1": brightness values, none negative and not all zero. Throws TextError.
std::vector<double> parse_curve(std::string_view text);

/// Reads "a,b,A,B;a,b,A,B;…", with every a positive. Throws TextError.
Components parse_components(std::string_view text);

/// The inverses of the above, which lose no digit.
std::string format_curve(std::span<const double> curve);
std::string format_components(std::span<const Component> components);

}  // namespace phasor::kernel
