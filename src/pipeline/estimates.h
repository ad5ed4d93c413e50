// The provider that asks a model, and the choice between that and a photo's own depth.
#pragma once

#include <functional>
#include <memory>

#include "models/estimator.h"
#include "pipeline/scene.h"
#include "settings/settings.h"

namespace phasor::pipeline {

/// `map` is what `model` gave, and `wish` is the value of `depth-model`.
std::shared_ptr<Depth> depth_from_estimate(models::Tensor map, const models::ModelFile& model,
                                           const std::string& wish);

/// A host's two ways to a photo's depth. Both may throw Error.
struct DepthFinders {
  std::function<std::shared_ptr<const Depth>()> own;  ///< Null if its file holds none.
  std::function<std::shared_ptr<Depth>()> estimated;
};

/// What `depth-source` asks for, which is null only for `none`. Throws Error.
std::shared_ptr<const Depth> find_depth(settings::DepthSource source, const DepthFinders& finders);

}  // namespace phasor::pipeline
