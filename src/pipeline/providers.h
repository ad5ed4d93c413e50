// Where a scene's depth and matte come from. file_providers.h has the providers that open files. A
// band or an ellipse needs none, since the settings describe it.
#pragma once

#include <memory>
#include <optional>

#include "files/embedded.h"
#include "pipeline/scene.h"

namespace phasor::pipeline {

/// `map` must not change while the result lives.
std::shared_ptr<Depth> depth_from_map(const maps::RawMap& map);

/// `mask` is 1 where the photo stays sharp.
std::shared_ptr<Depth> depth_from_selection(const maps::RawMap& mask);

/// With its portrait matte, if it has one. `covers` is as in Depth.
std::shared_ptr<Depth> depth_from_photo(const std::shared_ptr<const files::EmbeddedDepth>& own,
                                        const std::optional<Rect>& covers = {});

/// `map` must not change while the result lives.
std::shared_ptr<Matte> matte_from_map(const maps::RawMap& map);

std::shared_ptr<Matte> matte_from_selection(const Depth& selection);

}  // namespace phasor::pipeline
