#include "gegl/regions.h"

#include "gegl/buffers.h"

namespace phasor::op {
namespace {

using engine::Border;
using engine::Range;
using engine::Rect;

/// All within the margin of `rect`, as far as GEGL's plane goes.
Rect neighbourhood(const Regions& regions, const GeglRectangle& rect) {
  if (gegl_rectangle_is_empty(&rect)) return {};
  const Rect grown =
      to_engine(rect).grown(regions.margin) & to_engine(gegl_rectangle_infinite_plane());
  if (regions.border != Border::kWrap) return grown;
  const auto wrapped = [](Range range, Range period) {
    return period.contains(range) ? range : period;
  };
  const Rect image = to_engine(regions.image);
  return {wrapped(grown.x, image.x), wrapped(grown.y, image.y)};
}

}  // namespace

GeglRectangle Regions::bounds() const {
  return border == Border::kSpread ? to_gegl(neighbourhood({image, spread, spread, border}, image))
                                   : image;
}

GeglRectangle Regions::required_for(const GeglRectangle& output) const {
  return to_gegl(neighbourhood(*this, output) & to_engine(image));
}

GeglRectangle Regions::invalidated_by(const GeglRectangle& input) const {
  // Not clipped to the bounds: what changed may be the image's extent.
  return to_gegl(hull(neighbourhood(*this, input), to_engine(input)));
}

}  // namespace phasor::op
