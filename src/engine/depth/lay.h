// Lays blurred layers over each other.
//
// Let a be the blurred mask of the layer, and b the blurred mask of all that is behind it. The
// layer is composited over the farther ones with alpha a / (a + b). Nearer pixels are in neither
// sum, so the layer is assumed to continue behind them as it does around them. That is why a sharp
// subject leaves no dark or coloured halo, and why the layers of one surface add up to the plain
// blur, with no seams.
//
// Empty space, which is what transparent pixels show, is in b for every layer. So it hides nothing.
#pragma once

#include <span>

#include "image/view.h"

namespace phasor::depth {

/// The least divisor in a / (a + b). Below it, the kernel's ripple would be amplified, so the layer
/// fades out instead of being normalised.
inline constexpr float kLeastKnown = 0.02F;

/// The blurred planes of one layer. All are parts of Planes, and share one rectangle.
struct BlurredLayer {
  std::span<const ConstView> layer;
  /// If this has colour planes too, they fill the accumulator where its coverage is below 1.
  std::span<const ConstView> behind;
  const ConstView* empty_space;  ///< Null if all is opaque.
  float least_known = kLeastKnown;
};

/// Whether a layer fills what the accumulator lacks of a coverage of 1.
enum class Gaps { kFill, kLeave };

/// `accumulator` is a plane of coverage, then as many of light as the layer has.
void lay_over(const BlurredLayer& blurred, Gaps gaps, std::span<const View> accumulator);

/// For layers from near to far. `transmission` is how much the nearer ones let through. Sets `gain`
/// to the factor with which the layer's blurred light counts, and lowers `transmission` by it.
void peel(const BlurredLayer& blurred, const View& transmission, const View& gain);

/// Has the effect of laying several layers in turn. `band` is an accumulator that began at 0, and
/// took them with Gaps::kLeave; then, unless it would be the same, one that did with Gaps::kFill.
void lay_band_over(std::span<const ConstView> band, std::span<const View> accumulator);

/// Adds `gain` times each plane of `light` to the accumulator's plane of the same index.
void add_light(std::span<const ConstView> light, const ConstView& gain,
               std::span<const View> accumulator);

/// Divides the accumulator's light by its coverage. A pixel that no layer covers keeps its `own`
/// light.
void normalize(std::span<const ConstView> own, std::span<const View> accumulator);

}  // namespace phasor::depth
