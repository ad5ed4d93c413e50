// GEGL's rectangles, buffers and threads, in the engine's terms.
#pragma once

#include <gegl.h>

#include "image/source.h"
#include "image/workers.h"

namespace phasor::op {

Rect to_rect(const GeglRectangle& rect);
GeglRectangle to_gegl(const Rect& rect);
inline Rect extent_of(GeglBuffer* buffer) { return to_rect(*gegl_buffer_get_extent(buffer)); }

/// Linear float with alpha, in the colour model and space of `format`, which may be null.
const Babl* working_format(const Babl* format);
ColorModel color_model(const Babl* format);

/// One float for each pixel, with the tone curve that `format` has, so that values stay as stored.
const Babl* depth_format(const Babl* format);

/// RGB or grey with the tone curve and the space of `format`, and with alpha, in a babl `type`.
const Babl* stored_with_alpha(const Babl* format, const char* type);

/// The pixels of a mipmap level that lie wholly within `extent`. Those on its outline are averaged
/// with the nothing beyond, and count only if there are no others.
Rect extent_at_level(const Rect& extent, int level);

/// Rectangles are in the level's own pixels. The result keeps a reference to `buffer`.
Access<ConstView> reader(GeglBuffer* buffer, const Babl* format, int level);
Access<View> writer(GeglBuffer* buffer, const Babl* format, int level);

/// All of `buffer`, in its working format.
Source source_of(GeglBuffer* buffer);
/// Colours are dithered if it holds RGB or grey in 8 bits.
Sink sink_into(GeglBuffer* buffer);
ToSrgb srgb_converter(GeglBuffer* buffer);

Workers gegl_workers(const StopToken& stop = {});

}  // namespace phasor::op
