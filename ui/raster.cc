#include "ui/raster.h"

#include <algorithm>
#include <cmath>

#include "gegl/buffers.h"

namespace phasor::ui {

Size size_of(GeglBuffer* buffer) {
  const GeglRectangle* extent = gegl_buffer_get_extent(buffer);
  return {extent->width, extent->height};
}

Size scaled(Size size, double scale) {
  const auto side = [scale](int length) { return std::max<int>(1, std::lround(length * scale)); };
  return {side(size.width), side(size.height)};
}

GeglRectangle rescaled(const GeglRectangle& area, Size from, Size to) {
  const int left = std::floor(1.0 * area.x * to.width / from.width);
  const int top = std::floor(1.0 * area.y * to.height / from.height);
  const int right = std::ceil(1.0 * (area.x + area.width) * to.width / from.width);
  const int bottom = std::ceil(1.0 * (area.y + area.height) * to.height / from.height);
  return {left, top, right - left, bottom - top};
}

GeglRectangle intersection(const GeglRectangle& a, const GeglRectangle& b) {
  GeglRectangle both{};
  gegl_rectangle_intersect(&both, &a, &b);
  return both;
}

GeglRectangle grown(const GeglRectangle& area, int margin) {
  return {area.x - margin, area.y - margin, area.width + 2 * margin, area.height + 2 * margin};
}

std::vector<GeglRectangle> pieces_of(const GeglRectangle& area, Size most) {
  std::vector<GeglRectangle> pieces;
  for (int y = area.y; y < area.y + area.height; y += most.height) {
    for (int x = area.x; x < area.x + area.width; x += most.width) {
      pieces.push_back(intersection({x, y, most.width, most.height}, area));
    }
  }
  return pieces;
}

Raster::Raster(const GeglRectangle& where, int channel_count)
    : area(where),
      channels(channel_count),
      values(static_cast<std::size_t>(where.width) * where.height * channel_count) {}

Rect Raster::rect() const { return op::to_engine(area); }

const Babl* stored_with_alpha(const Babl* format) {
  const BablModelFlag flags = babl_get_model_flags(format);
  const bool grey = (flags & BABL_MODEL_FLAG_GRAY) != 0;
  const char* name = grey ? "Y'A float" : "R'G'B'A float";
  if ((flags & BABL_MODEL_FLAG_PERCEPTUAL) != 0) name = grey ? "Y~A float" : "R~G~B~A float";
  if ((flags & BABL_MODEL_FLAG_LINEAR) != 0) name = grey ? "YA float" : "RGBA float";
  return babl_format_with_space(name, format);
}

}  // namespace phasor::ui
