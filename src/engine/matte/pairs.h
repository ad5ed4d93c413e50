// A pixel's coverage, from sure colours on the two sides of an outline.
#pragma once

#include <array>
#include <span>

namespace phasor::matte {

/// Linear light.
using Rgb = std::array<float, 3>;

struct SureColors {
  std::array<Rgb, 6> subject;
  std::array<Rgb, 16> backdrop;
};

/// Each pair of a subject's colour and a backdrop's proposes the coverage that best explains a
/// pixel, and counts by how well it does that, and by how near it is to the expected coverage.
/// `coverage` comes with the expected ones, and leaves with the weighted means.
void vote_on_coverage(const SureColors& sure, std::span<const Rgb> pixels,
                      std::span<float> coverage);

}  // namespace phasor::matte
