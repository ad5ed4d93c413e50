// Float pixels in plain memory, and their geometry.
#pragma once

#include <cairo.h>
#include <gegl.h>

#include <cstddef>
#include <span>
#include <vector>

#include "image/view.h"

namespace phasor::ui {

inline void line_to(cairo_t* cr, Point point) { cairo_line_to(cr, point.x, point.y); }

struct Size {
  int width = 0;
  int height = 0;

  bool operator==(const Size&) const = default;
};

Size size_of(GeglBuffer* buffer);
inline Size size_of(const Rect& rect) { return {rect.x.size(), rect.y.size()}; }

/// `size` times `scale`, in whole pixels and never empty.
Size scaled(Size size, double scale);

/// The pixels that `area` touches when a picture of size `from` is stretched to `to`.
GeglRectangle rescaled(const GeglRectangle& area, Size from, Size to);

GeglRectangle intersection(const GeglRectangle& a, const GeglRectangle& b);

/// `area` with a margin on every side.
GeglRectangle grown(const GeglRectangle& area, int margin);

/// Cuts `area` into pieces of at most `most`, row by row.
std::vector<GeglRectangle> pieces_of(const GeglRectangle& area, Size most);

struct Raster {
  Raster() = default;
  /// All zero.
  Raster(const GeglRectangle& where, int channel_count);

  /// The channels of one pixel, which must lie in the area.
  std::span<float> at(int x, int y) { return std::span(values).subspan(index(x, y), channels); }
  std::span<const float> at(int x, int y) const {
    return std::span(values).subspan(index(x, y), channels);
  }

  phasor::View view() { return {values.data(), rect(), area.width * channels, channels}; }
  ConstView view() const { return {values.data(), rect(), area.width * channels, channels}; }

  GeglRectangle area{};
  int channels = 0;
  std::vector<float> values;

 private:
  Rect rect() const;
  std::size_t index(int x, int y) const {
    return (static_cast<std::size_t>(y - area.y) * area.width + (x - area.x)) * channels;
  }
};

/// The float format that reads `format`'s values with no change of curve, and with alpha.
const Babl* stored_with_alpha(const Babl* format);

}  // namespace phasor::ui
