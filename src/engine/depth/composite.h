// Blurs the slices that reach a block, and lays them over each other.
#pragma once

#include <memory>
#include <span>

#include "engine/depth/scene.h"
#include "engine/plane_blur.h"
#include "engine/workers.h"

namespace phasor::engine {

struct Slice {
  const Scene* scene;
  Window window;
  std::shared_ptr<const PlaneBlur> blur;
};

/// Lays `slices`, from far to near, over the canvas in `planes`: one of coverage, then one for each
/// of the scenes' planes of `light`, given by their indices.
void composite(std::span<const Slice> slices, Tint tint, std::span<const int> light,
               std::span<const View> planes, const Workers& workers);

}  // namespace phasor::engine
