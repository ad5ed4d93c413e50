// Blurs the layers that reach a block, and composites them from back to front.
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

/// Composites `layers`, from far to near, into `planes`. The first plane accumulates coverage, and
/// the others the stacks' planes whose indices are in `light`.
void composite(std::span<const Layer> layers, lens::Waveband waveband, std::span<const int> light,
               std::span<const View> planes, const Workers& workers);

}  // namespace phasor::depth
