// Extracts a layer, or a band of them, from a stack.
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

enum class BandPart {
  kUpper,    ///< At each pixel, the nearest surface that is in the band.
  kLower,    ///< A hidden surface that is in the band too.
  kBehind,   ///< What is farther than the band.
  kBeneath,  ///< What is farther too, but hidden by a surface in the band.
};

/// The planes that kUpper and kLower have after their light. Offsets are defocus - `origin`.
enum BandPlane {
  kWeight,  ///< It grows with brightness.
  kWeightedOffset,
  kUncovered,  ///< What their pixels leave uncovered.
  kUncoveredOffset,
  kBandPlanes
};

/// The same for the range of an interval. Returns false if nothing is left uncovered.
bool cut_band(const LayerStack& stack, const LayerRange& range, BandPart part, float origin,
              std::span<const int> light, std::span<const View> planes);

/// Fills `plane` with the share of each pixel that is empty space.
void cut_empty_space(const ConstView& alpha, const View& plane);

}  // namespace phasor::depth
