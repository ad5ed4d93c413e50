// Any bytes must be refused with an Error, or else give no map or a whole one.
#include "files/embedded.h"

#include <algorithm>

#include "tests/fuzz/targets.h"

namespace phasor::fuzz {

std::string embedded(std::string_view bytes) try {
  const auto photo = files::read_if_it_may_hold_depth(files::Contents::of(std::string(bytes)));
  const auto map = photo ? embedded_depth(*photo) : std::nullopt;
  if (!map) return {};
  if (map->values.empty() || std::ssize(map->values) != map->raw().extent.area())
    return "the map is not whole";
  if (!map->matte.empty() && std::ssize(map->matte) != rect_of(map->matte_size).area())
    return "the matte is not whole";
  if (map->origin != maps::Origin::kUnknown) return {};
  const auto is_depth = [](float value) { return value >= 0 && value <= 1; };
  return std::ranges::all_of(map->values, is_depth) && is_depth(map->focus_value.value_or(0))
             ? ""
             : "a phone's depth is not from 0 to 1";
} catch (const Error& error) {
  return g_utf8_validate(error.what(), -1, nullptr) ? "" : "an error is not UTF-8";
}

}  // namespace phasor::fuzz
