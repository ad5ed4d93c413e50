// Where a scene's depth comes from. file_providers.h has the providers that open files. A band or
// an ellipse needs none, since the settings describe it.
#pragma once

#include <memory>

#include "files/embedded.h"
#include "pipeline/scene.h"

namespace phasor::pipeline {

/// `map` must not change while the result lives.
std::shared_ptr<Depth> depth_from_map(const maps::RawMap& map);

/// `mask` is 1 where the photo stays sharp.
std::shared_ptr<Depth> depth_from_selection(const maps::RawMap& mask);

std::shared_ptr<Depth> depth_from_photo(const std::shared_ptr<const files::EmbeddedDepth>& own);

}  // namespace phasor::pipeline
