// Proxies: reduced copies of a scene, which let a preview ignore the size of the photo.
#pragma once

#include <list>
#include <memory>

#include "image/workers.h"
#include "pipeline/parameters.h"
#include "pipeline/resample.h"
#include "pipeline/scene.h"

namespace phasor::pipeline {

/// Keeps the copies of one photo, and of its maps, that were used last. None of them may change
/// while it lives. Whatever makes a copy throws Cancelled if its workers are stopped.
class Proxies {
 public:
  /// The photo at `size`, averaged in linear light as a blur with those `highlights` would.
  Source photo(const Source& full, Size size, const Workers& workers,
               const lens::Highlights& highlights = {});

  /// The scene's mask over its photo, at `size`.
  depth::DepthMap mask(const Scene& full, Size size, const Workers& workers);

  /// All that a blur with these parameters needs of `full`, at `size`. Its photo is reduced under
  /// `highlights`, which may lag behind the parameters' own, since reducing takes long. It has no
  /// mask: that is for the caller to apply, at the size that it shows.
  Scene scene(const Scene& full, const Parameters& parameters, Size size, const Workers& workers,
              const lens::Highlights& highlights = {});

 private:
  /// What a copy is of: the photo, its clipping, a depth, a matte or a mask.
  struct Key {
    lens::Highlights highlights = {};
    bool is_clipping = false;
    std::shared_ptr<const Depth> depth = {};
    maps::Reading reading = {};
    std::shared_ptr<const Matte> matte = {};

    bool operator==(const Key&) const = default;
  };

  struct Copy {
    Key key;
    std::shared_ptr<const Plane> plane;
  };

  /// Refining and outlining take longer than the blur, and need not follow its settings.
  struct KeptDepth {
    Key key;
    Size size;
    Parameters parameters;
    depth::DepthMap map;
  };

  Scene reduce(const Scene& full, const Parameters& parameters, Size size, const Workers& workers,
               const lens::Highlights& highlights);
  /// `map` at no more than `size`.
  depth::DepthMap at_most(const Key& key, const depth::DepthMap& map, Size size,
                          const Workers& workers);

  /// `full` at `size`. The result keeps its copy alive.
  Pixels get(const Key& key, const Pixels& full, Size size, const Workers& workers);
  void keep(Copy copy);

  std::shared_ptr<const lamps::Survey> survey_;
  std::list<Copy> copies_;       ///< The most recently used first.
  std::list<KeptDepth> depths_;  ///< Likewise.
};

}  // namespace phasor::pipeline
