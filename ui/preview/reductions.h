// Reduced copies of large buffers, which is what lets a preview ignore the size of the image.
#pragma once

#include <gegl.h>

#include <functional>
#include <list>
#include <memory>
#include <optional>

#include "engine/depth/depth_map.h"
#include "engine/maps/encoding.h"
#include "ui/preview/resample.h"

namespace phasor::ui {

/// Asked between the pieces of a long task, which ends once it says no.
using Wanted = std::function<bool()>;

inline bool always() { return true; }

/// Keeps the copies used last. Buffers must neither change nor die while it or its results live.
class Reductions {
 public:
  /// A picture at `size`, averaged in linear light.
  Source picture(GeglBuffer* buffer, Size size);

  /// The same for a blur that boosts `highlights`. Nothing if it is no longer wanted.
  std::optional<Source> picture(GeglBuffer* buffer, Size size, const lens::Highlights& highlights,
                                const Wanted& wanted);

  /// The light that a picture's lamps lost. They are found at its full size, and then reduced.
  Source lost_light(GeglBuffer* buffer, Size size);

  /// The depths of a map, or a selection as stored, at no more than `size`.
  depth::DepthMap map(GeglBuffer* buffer, const maps::Encoding& reading, Size size);

 private:
  enum class Content { kPicture, kLostLight, kMap };

  struct Kind {
    GeglBuffer* buffer;
    Content content;
    lens::Highlights highlights = {};
    maps::Encoding reading = {};

    bool operator==(const Kind&) const = default;
  };

  struct Copy {
    Kind kind;
    std::shared_ptr<const Raster> raster;
  };

  /// `full` at `size`. The result keeps its copy alive.
  std::optional<Pixels> get(const Kind& kind, const Pixels& full, Size size, const Wanted& wanted);
  void keep(Copy copy);

  std::list<Copy> copies_;  ///< The most recently used first.
};

}  // namespace phasor::ui
