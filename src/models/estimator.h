// Estimates the depth of one photo after another.
#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "models/cache.h"
#include "models/network.h"
#include "models/store.h"
#include "models/watch.h"

namespace phasor::models {

/// A photo as a viewer shows it: upright, opaque, and row by row in 8-bit sRGB.
struct Thumbnail {
  Size size;
  std::vector<std::uint8_t> rgb;
};

/// The size of the thumbnail for a photo: its shape, in whole patches of the model. The shorter
/// side is 518, unless that would be much more work than for a 3:2 photo.
Size thumbnail_size(Size photo);

/// Threads may share it, and take turns at the model. Errors say what to do.
class Estimator {
 public:
  /// Reads nothing yet.
  Estimator(ModelFile model, int threads, Cache cache = {});

  const ModelFile& model() const { return model_; }

  /// Disparity on any scale, from the cache if it is there.
  Tensor estimate(const Thumbnail& photo, const Watch& watch = {});
  /// A rough one, for a fraction of the work. Nothing if estimate() is as quick, or if the model
  /// takes only one size.
  std::optional<Tensor> sketch(const Thumbnail& photo, const Watch& watch = {});

  /// Loads the model ahead of its first use. It stays until release().
  void prepare();
  /// Gives the model's memory back to the system.
  void release();

 private:
  std::string key_of(const Thumbnail& photo);
  const std::string& digest();
  const Network& network();
  Tensor run(const Thumbnail& photo, Size size, const Watch& watch);

  const ModelFile model_;
  const int threads_;
  const Cache cache_;
  std::mutex mutex_;  ///< For all below.
  std::string digest_;
  std::optional<Network> network_;
  double seconds_per_patch_ = 1e-3;  ///< Until a run has told better.
  double memory_held_ = 0;           ///< The runtime keeps what its largest run took.
};

/// Loads a model, and runs it on a small picture. Throws Error unless it gives a map.
void try_out(const ModelFile& model);

}  // namespace phasor::models
