// Reduced copies of large buffers, which is what lets a preview ignore the size of the image.
#pragma once

#include <gegl.h>

#include <list>

#include "gegl/owners.h"
#include "ui/raster.h"

namespace phasor::ui {

/// Keeps the copies used last. Sources must neither change nor die while it lives.
class Reductions {
 public:
  /// A picture at `size`, averaged in linear light.
  Ref<GeglBuffer> picture(GeglBuffer* source, Size size);

  /// A depth map or a selection at `size`, averaged as stored.
  Ref<GeglBuffer> map(GeglBuffer* source, Size size);

 private:
  struct Copy {
    GeglBuffer* source;
    const Babl* format;
    Ref<GeglBuffer> buffer;
  };

  Ref<GeglBuffer> get(GeglBuffer* source, const Babl* format, Size size);

  std::list<Copy> copies_;  ///< The most recently used first.
};

/// Premultiplied linear light in the colour space of `picture`, where averaging is right.
const Babl* light_format(GeglBuffer* picture);

}  // namespace phasor::ui
