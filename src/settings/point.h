// A place in a picture, as users type it.
#pragma once

#include <glib.h>

#include <optional>
#include <string>

#include "image/geometry.h"

namespace phasor::settings {

/// Reads "0.5,0.4": shares of the width and the height, each from 0 to 1, in any locale.
inline std::optional<Point> parse_point(const std::string& text) {
  const char* next = text.c_str();
  bool sound = true;
  const auto share = [&](char follower) {
    char* end = nullptr;
    const double number = g_ascii_strtod(next, &end);
    sound = sound && end != next && *end == follower && number >= 0 && number <= 1;
    if (sound) next = end + 1;
    return number;
  };
  const Point point = {share(','), share('\0')};
  return sound ? std::optional(point) : std::nullopt;
}

}  // namespace phasor::settings
