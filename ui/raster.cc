#include "ui/raster.h"

#include <algorithm>
#include <cmath>

namespace phasor::ui {
namespace {

/// The source pixels behind one output pixel, along one axis.
struct Footprint {
  int first;
  std::vector<float> weights;

  int end() const { return first + static_cast<int>(weights.size()); }
};

/// A box one source pixel wide interpolates linearly, so one rule both shrinks and enlarges.
std::vector<Footprint> footprints(int first, int count, double step) {
  const double width = std::max(step, 1.0);
  std::vector<Footprint> result;
  result.reserve(count);
  for (int i = first; i < first + count; ++i) {
    const double low = (i + 0.5) * step - width / 2;
    const double high = low + width;
    Footprint footprint{static_cast<int>(std::floor(low)), {}};
    for (int x = footprint.first; x < high; ++x) {
      footprint.weights.push_back((std::min(x + 1.0, high) - std::max<double>(x, low)) / width);
    }
    result.push_back(std::move(footprint));
  }
  return result;
}

void add_scaled(const float* from, float weight, std::span<float> to) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += weight * from[i];
}

const Babl* with_curve_of(const Babl* format, const char* linear, const char* nonlinear,
                          const char* perceptual) {
  const BablModelFlag flags = babl_get_model_flags(format);
  const char* name = (flags & BABL_MODEL_FLAG_LINEAR)       ? linear
                     : (flags & BABL_MODEL_FLAG_PERCEPTUAL) ? perceptual
                                                            : nonlinear;
  return babl_format_with_space(name, format);
}

}  // namespace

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

Raster resample(GeglBuffer* source, const Babl* format, Size from, Size to,
                const GeglRectangle& area, const std::function<void(Raster&)>& prepare) {
  const auto read = [&](const GeglRectangle& part) {
    Raster raster(part, babl_format_get_n_components(format));
    gegl_buffer_get(source, &part, 1, format, raster.values.data(), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_CLAMP);
    if (prepare) prepare(raster);
    return raster;
  };
  if (gegl_rectangle_is_empty(&area)) return {};
  if (from == to) return read(area);

  const auto columns = footprints(area.x, area.width, 1.0 * from.width / to.width);
  const auto rows = footprints(area.y, area.height, 1.0 * from.height / to.height);
  const int left = columns.front().first;
  const int width = columns.back().end() - left;
  constexpr int kStripHeight = 32;  // Few enough rows to stay in the processor's cache.

  Raster result(area, babl_format_get_n_components(format));
  Raster strip;
  Raster line({left, 0, width, 1}, result.channels);
  for (int y = 0; y < area.height; ++y) {
    const Footprint& row = rows[y];
    if (y == 0 || row.end() > strip.area.y + strip.area.height) {
      const int end = std::clamp(row.first + kStripHeight, row.end(), rows.back().end());
      strip = read({left, row.first, width, end - row.first});
    }
    std::ranges::fill(line.values, 0);
    for (int i = row.first; i < row.end(); ++i) {
      add_scaled(strip.at(left, i).data(), row.weights[i - row.first], line.values);
    }
    for (int x = 0; x < area.width; ++x) {
      const Footprint& column = columns[x];
      for (int i = column.first; i < column.end(); ++i) {
        add_scaled(line.at(i, 0).data(), column.weights[i - column.first],
                   result.at(area.x + x, area.y + y));
      }
    }
  }
  return result;
}

const Babl* stored_grey(const Babl* format) {
  return with_curve_of(format, "Y float", "Y' float", "Y~ float");
}

const Babl* stored_with_alpha(const Babl* format) {
  return (babl_get_model_flags(format) & BABL_MODEL_FLAG_GRAY)
             ? with_curve_of(format, "YA float", "Y'A float", "Y~A float")
             : with_curve_of(format, "RGBA float", "R'G'B'A float", "R~G~B~A float");
}

}  // namespace phasor::ui
