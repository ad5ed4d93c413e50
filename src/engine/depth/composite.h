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
  float rung;
  std::shared_ptr<const PlaneBlur> blur;
};

/// Lays `slices`, from far to near, over `canvas`: a coverage plane, then planes of light.
void composite(std::span<const Slice> slices, std::span<const View> canvas, const Workers& workers);

}  // namespace phasor::engine
