// Blurs the layers that reach a block, and lays them over each other.
#pragma once

#include <memory>
#include <span>

#include "engine/depth/layer_stack.h"
#include "engine/lens/plane_blur.h"
#include "image/workers.h"

namespace phasor::depth {

struct Layer {
  const LayerStack* stack;
  LayerRange range;
  std::shared_ptr<const lens::PlaneBlur> blur;
};

/// Lays `layers`, from far to near, over the accumulator in `planes`: one of coverage, then one for
/// each of the stacks' planes of `light`, given by their indices.
void composite(std::span<const Layer> layers, lens::Waveband waveband, std::span<const int> light,
               std::span<const View> planes, const Workers& workers);

}  // namespace phasor::depth
