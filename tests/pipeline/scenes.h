// Scenes of pictures in memory, which must outlive them.
#pragma once

#include "pipeline/pipeline.h"
#include "pipeline/providers.h"
#include "pipeline/resolve.h"
#include "tests/engine/maps/maps.h"
#include "tests/support/settings.h"

namespace phasor::test {

inline pipeline::Scene scene_of(const Picture& photo, const Picture* map = nullptr) {
  return {photo.source(), map != nullptr ? pipeline::depth_from_map(as_stored(*map)) : nullptr};
}

inline pipeline::Pipeline pipeline_for(const settings::Settings& settings,
                                       const pipeline::Scene& scene) {
  return {parameters_of(settings, scene), scene.photo.extent};
}

}  // namespace phasor::test
