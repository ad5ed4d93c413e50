// Reduced copies of large buffers, which is what lets a preview ignore the size of the image.
#pragma once

#include <gegl.h>

#include <functional>
#include <list>

#include "gegl/owners.h"
#include "ui/preview/boost.h"
#include "ui/raster.h"

namespace phasor::ui {

/// Asked between the pieces of a long task, which ends once it says no.
using Wanted = std::function<bool()>;

inline bool always() { return true; }

/// Keeps the copies used last. Sources must neither change nor die while it lives.
class Reductions {
 public:
  /// A picture at `size`, averaged in linear light under a boost. Null if it is no longer wanted.
  Ref<GeglBuffer> picture(GeglBuffer* source, Size size, const Highlights& highlights = {},
                          const Wanted& wanted = always);

  /// A depth map or a selection at `size`, averaged as stored.
  Ref<GeglBuffer> map(GeglBuffer* source, Size size);

 private:
  struct Kind {
    GeglBuffer* source;
    const Babl* format;
    Highlights highlights;

    bool operator==(const Kind&) const = default;
  };

  struct Copy {
    Kind kind;
    Ref<GeglBuffer> buffer;
  };

  Ref<GeglBuffer> get(const Kind& kind, Size size, const Wanted& wanted);

  std::list<Copy> copies_;  ///< The most recently used first.
};

/// Premultiplied linear light in the colour space of `picture`, where averaging is right.
const Babl* light_format(GeglBuffer* picture);

}  // namespace phasor::ui
