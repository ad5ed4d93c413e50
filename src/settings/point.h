// A place in a picture, as users type it.
#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "image/geometry.h"
#include "kernel/number.h"

namespace phasor::settings {

/// Reads "0.5,0.4": shares of the width and the height, each from 0 to 1, in any locale.
inline std::optional<Point> parse_point(const std::string& text) {
  const std::optional<std::vector<double>> shares = kernel::parse_number_list(text);
  const auto is_share = [](double number) { return number >= 0 && number <= 1; };
  if (!shares || shares->size() != 2 || !std::ranges::all_of(*shares, is_share))
    return std::nullopt;
  return Point{shares->front(), shares->back()};
}

}  // namespace phasor::settings
