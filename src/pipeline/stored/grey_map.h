// A map in whole numbers, and its form as text.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/depth/depth_map.h"
#include "image/workers.h"

namespace phasor::pipeline {

struct GreyMap {
  /// No map that is stored has more pixels.
  static constexpr std::int64_t kMostPixels = std::int64_t{1} << 27;

  Size size;
  int white = 255;                         ///< The value that stands for 1. At most 65535.
  std::vector<std::uint16_t> values = {};  ///< Row by row.
};

/// Values are clamped to 0..1. If 8 bits hold them all exactly, `white` becomes 255.
GreyMap quantized(const depth::DepthMap& map, int white, const Workers& workers);

/// With its corner at (0, 0).
depth::DepthMap as_floats(GreyMap map);

/// As docs/formats.md describes it.
std::string format_map(const GreyMap& map);

/// Throws an Error that gives only the cause.
GreyMap parse_map(std::string_view text);

/// Reads `count` whole numbers with commas between them, none beyond ±2²⁴. Throws likewise.
std::vector<int> parse_whole_numbers(std::string_view text, std::size_t count);

}  // namespace phasor::pipeline
