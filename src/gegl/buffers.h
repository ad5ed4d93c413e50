// GEGL's rectangles, buffers and threads, in the engine's terms.
#pragma once

#include <gegl.h>

#include "engine/image.h"
#include "engine/workers.h"

namespace phasor::op {

engine::Rect to_engine(const GeglRectangle& rect);
GeglRectangle to_gegl(const engine::Rect& rect);

/// Linear float with alpha, in the colour model and space of `format`, which may be null.
const Babl* working_format(const Babl* format);
engine::ColorModel color_model(const Babl* format);

/// One float for each pixel, with the tone curve that `format` has, so that values stay as stored.
const Babl* depth_format(const Babl* format);

/// The pixels of a mipmap level that lie wholly within `extent`. Those on its outline are averaged
/// with the nothing beyond, and count only if there are no others.
engine::Rect extent_at_level(const engine::Rect& extent, int level);

/// Rectangles are in the level's own pixels. `buffer` must outlive the result.
engine::Access<engine::ConstView> reader(GeglBuffer* buffer, const Babl* format, int level);
engine::Access<engine::View> writer(GeglBuffer* buffer, const Babl* format, int level);

/// All of `buffer`, in its working format. It must outlive the result.
engine::Source source_of(GeglBuffer* buffer);

engine::Workers gegl_workers();

}  // namespace phasor::op
