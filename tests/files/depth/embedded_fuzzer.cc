// For libFuzzer; docs/depth-maps.md has the command. Any bytes must be refused with a DepthError,
// or else give no map or a whole one.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "files/depth/embedded.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  const auto map = phasor::files::parse_embedded_depth({data, size});
  if (!map) return 0;
  const auto is_depth = [](float value) { return value >= 0 && value <= 1; };
  const bool from_phone = map->origin == phasor::maps::Origin::kUnknown;
  if (map->values.empty() || std::ssize(map->values) != map->stored().extent.area() ||
      (from_phone && !std::ranges::all_of(map->values, is_depth))) {
    std::abort();
  }
  return 0;
} catch (const phasor::files::DepthError& error) {
  if (g_utf8_validate(error.what(), -1, nullptr) == 0) std::abort();
  return 0;
}
