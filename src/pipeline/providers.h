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

/// A depth that was decoded before, and is the same under any units. A range counts from 0 to 1.
std::shared_ptr<Depth> decoded_depth(Depth::Kind kind, const depth::DepthMap& map);

/// With its portrait matte, if it has one. `covers` is as in Depth.
std::shared_ptr<Depth> depth_from_photo(const std::shared_ptr<const files::EmbeddedDepth>& own,
                                        const std::optional<Rect>& covers = {});

/// `map` must not change while the result lives.
std::shared_ptr<Matte> matte_from_map(const maps::RawMap& map);

/// A selection in each of the parts that it can play in a scene.
struct Selection {
  /// `shares` is stretched over the picture. With `bounds`, it has the picture's size, and is 0
  /// beyond those.
  explicit Selection(const maps::RawMap& shares, const std::optional<Rect>& bounds = {});

  std::shared_ptr<const Depth> depth;
  std::shared_ptr<const Matte> matte;
  std::shared_ptr<const Matte> mask;
};

/// The one that a scene has in any part, if it has one.
std::optional<Selection> selection_in(const Scene& scene);

}  // namespace phasor::pipeline
