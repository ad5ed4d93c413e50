// Any bytes must be refused with a DepthError, or else give no map or a whole one.
#include "files/depth/embedded.h"

#include <algorithm>
#include <cstdint>

#include "tests/fuzz/targets.h"

namespace phasor::fuzz {

std::string embedded(std::string_view bytes) try {
  const auto map = files::parse_embedded_depth(
      {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
  if (!map) return {};
  if (map->values.empty() || std::ssize(map->values) != map->raw().extent.area())
    return "the map is not whole";
  const auto is_depth = [](float value) { return value >= 0 && value <= 1; };
  const bool from_phone = map->origin == maps::Origin::kUnknown;
  return from_phone && !std::ranges::all_of(map->values, is_depth)
             ? "a phone's depth is not from 0 to 1"
             : "";
} catch (const files::DepthError& error) {
  return g_utf8_validate(error.what(), -1, nullptr) ? "" : "an error is not UTF-8";
}

}  // namespace phasor::fuzz
