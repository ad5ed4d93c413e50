#include "gegl/regions.h"

#include "gegl/buffers.h"

namespace phasor::op {
namespace {

Rect within_plane(const Rect& rect) { return rect & to_engine(gegl_rectangle_infinite_plane()); }

/// All within the margin of `rect`.
Rect neighbourhood(const Regions& regions, const GeglRectangle& rect) {
  if (gegl_rectangle_is_empty(&rect)) return {};
  const Rect grown = within_plane(to_engine(rect).grown(regions.margin));
  if (!regions.wraps) return grown;
  const auto wrapped = [](Range range, Range period) {
    return period.contains(range) ? range : period;
  };
  return {wrapped(grown.x, regions.image.x), wrapped(grown.y, regions.image.y)};
}

}  // namespace

GeglRectangle Regions::bounds() const { return to_gegl(within_plane(result)); }

GeglRectangle Regions::required_for(const GeglRectangle& output) const {
  return to_gegl(neighbourhood(*this, output) & image);
}

GeglRectangle Regions::invalidated_by(const GeglRectangle& input) const {
  // Not clipped to the bounds: what changed may be the image's extent.
  return to_gegl(hull(neighbourhood(*this, input), to_engine(input)));
}

}  // namespace phasor::op
