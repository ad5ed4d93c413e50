// The per-pixel work on one layer: extracting it from the stack, and compositing its blur.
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

#include "engine/depth/layer_spacing.h"
#include "engine/depth/layer_stack.h"
#include "image/view.h"

namespace phasor::depth {

/// Fills the first of `planes` with the share of each pixel that is in that part of the stack, and
/// the others with that share of the stack's planes of `light`, given by their indices.
void cut_layer(const LayerStack& stack, const LayerRange& range, Part part,
               std::span<const int> light, std::span<const View> planes);

/// Fills `plane` with the share of each pixel that is empty space.
void cut_empty_space(const ConstView& alpha, const View& plane);

/// The blurred planes of one layer. All are parts of Planes, and share one rectangle.
struct BlurredLayer {
  std::span<const ConstView> layer;
  /// If this has colour planes too, they fill the accumulator where its coverage is below 1.
  std::span<const ConstView> behind;
  const ConstView* empty_space;  ///< Null if all is opaque.
};

/// `accumulator` is a plane of coverage, then as many of light as the layer has.
void lay_over(const BlurredLayer& blurred, std::span<const View> accumulator);

/// Divides the accumulator's light by its coverage. A pixel that no layer covers keeps its `own`
/// light.
void normalize(std::span<const ConstView> own, std::span<const View> accumulator);

}  // namespace phasor::depth
