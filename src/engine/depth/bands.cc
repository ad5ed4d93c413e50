#include "engine/depth/bands.h"

#include <algorithm>
#include <cmath>

namespace phasor::depth {
namespace {

/// The least radius, in samples, of a band's kernels: 4.4 at `normal`, and 8 at `ultra`. Real
/// photos then stay within 50 dB of what exact layers give.
double least_radius(const lens::Lens& lens) {
  const double stretch = std::sqrt(std::max(lens.aspect, 1 / lens.aspect));
  return std::sqrt(lens.kernel.working_radius) * stretch;
}

/// The bands on one side of the focus, as if it were the near one, from the outside in. `radii` are
/// those of its levels, and rise from 0.
std::vector<Band> bands_among(const std::vector<float>& radii, double least, double large_radius,
                              int large_pitch) {
  constexpr double kWidest = 3.7;  // The ratio of a band's radii.
  // Layers on the picture's own pixels are so dear that the first band starts a little early.
  const double first = 1.6 * least;
  std::vector<Band> bands;
  for (auto outer = radii.end() - 1;;) {
    const bool is_large = *outer > large_radius;
    // What is left is shared evenly among the fewest bands.
    const double left = std::max(*outer / first, 1.0);
    const double count = std::max(std::ceil(std::log(left) / std::log(kWidest)), 1.0);
    auto inner = std::ranges::lower_bound(radii, *outer / std::pow(left, 1 / count));
    if (is_large) inner = std::max(inner, std::ranges::upper_bound(radii, large_radius) - 1);
    if (outer - inner < (is_large ? 1 : 2)) return bands;
    const int unit = is_large ? large_pitch : 1;
    const int pitch =
        std::max(static_cast<int>(*inner / least / unit + 0.25), is_large ? 1 : 2) * unit;
    bands.push_back({{std::nextafter(*inner, HUGE_VALF), *outer}, pitch, is_large});
    outer = inner;
  }
}

}  // namespace

std::vector<Band> divide_into_bands(const LayerSpacing& spacing, const lens::Lens& lens,
                                    double large_radius, int large_pitch) {
  std::vector<float> behind;
  std::vector<float> in_front;
  for (const float level : spacing.levels()) {
    if (level <= 0) behind.insert(behind.begin(), -level);
    if (level >= 0) in_front.push_back(level);
  }
  const double least = least_radius(lens);
  std::vector<Band> bands = bands_among(behind, least, large_radius, large_pitch);
  for (Band& band : bands) band.defocus = {-band.defocus.nearest, -band.defocus.farthest};
  const std::vector<Band> nearer = bands_among(in_front, least, large_radius, large_pitch);

  Interval sharpest = spacing.interval();
  if (!bands.empty()) sharpest.farthest = std::nextafter(bands.back().defocus.nearest, 0.0F);
  if (!nearer.empty()) sharpest.nearest = std::nextafter(nearer.back().defocus.farthest, 0.0F);
  bands.push_back({sharpest, 1});
  bands.insert(bands.end(), nearer.rbegin(), nearer.rend());
  return bands;
}

}  // namespace phasor::depth
