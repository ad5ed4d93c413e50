#include "ui/preview/resample.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/lens/pixels.h"
#include "gegl/buffers.h"
#include "image/plane.h"

namespace phasor::ui {
namespace {

/// The source pixels behind one output pixel, along one axis.
struct Footprint {
  phasor::Range pixels;
  std::vector<float> weights;
};

/// A box one source pixel wide interpolates linearly, so one rule both shrinks and enlarges.
std::vector<Footprint> footprints(phasor::Range outputs, double step, phasor::Range extent) {
  const double width = std::max(step, 1.0);
  const auto inside = [extent](double x) {
    return std::clamp(static_cast<int>(x), extent.begin, extent.end - 1);
  };
  std::vector<Footprint> result;
  result.reserve(outputs.size());
  for (int i = outputs.begin; i < outputs.end; ++i) {
    const double low = (i + 0.5) * step - width / 2;
    const double high = low + width;
    const phasor::Range pixels{inside(std::floor(low)), inside(std::ceil(high) - 1) + 1};
    std::vector<float> weights(pixels.size());
    for (int x = std::floor(low); x < high; ++x) {
      weights[inside(x) - pixels.begin] +=
          (std::min(x + 1.0, high) - std::max<double>(x, low)) / width;
    }
    result.push_back({pixels, std::move(weights)});
  }
  return result;
}

phasor::Range hull(const std::vector<Footprint>& footprints) {
  return {footprints.front().pixels.begin, footprints.back().pixels.end};
}

/// Multiplies the colours by `factor` of their alpha. Maps and opaque pixels stay as they are.
void scale_colors(const phasor::View& view, const auto& factor) {
  const int colors = view.channels - 1;
  if (colors == 0) return;
  for (int y = view.rect.y.begin; y < view.rect.y.end; ++y) {
    for (float* pixel = view.row(y); pixel != view.at(view.rect.x.end, y); pixel += colors + 1) {
      if (pixel[colors] == 1) continue;
      for (int c = 0; c < colors; ++c) pixel[c] *= factor(pixel[colors]);
    }
  }
}

void add_scaled(const float* from, float weight, std::span<float> to) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += weight * from[i];
}

void read(const Pixels& source, const phasor::View& out) {
  source.read(out.rect, [&](const ConstView& part) { copy(part, out.crop(part.rect)); });
}

}  // namespace

Pixels pixels_of(const Raster& raster) {
  return {op::to_engine(raster.area), raster.channels,
          [view = raster.view()](const Rect& rect, const auto& visit) {
            if (!rect.empty()) visit(view.crop(rect));
          }};
}

Raster resample(const Pixels& source, Size from, Size to, const GeglRectangle& area,
                const lens::Highlights& highlights) {
  if (gegl_rectangle_is_empty(&area)) return {};
  Raster result(area, source.channels);
  const Rect rect = op::to_engine(area);
  if (from == to && source.extent.contains(rect)) {
    read(source, result.view());
    return result;
  }

  const auto columns = footprints(rect.x, 1.0 * from.width / to.width, source.extent.x);
  const auto rows = footprints(rect.y, 1.0 * from.height / to.height, source.extent.y);
  Plane block({hull(columns), hull(rows)}, source.channels);
  read(source, block.view());
  if (highlights.active()) expand(highlights, block.view());
  scale_colors(block.view(), [](float alpha) { return alpha; });

  Raster line({block.rect().x.begin, 0, block.rect().x.size(), 1}, source.channels);
  for (int y = area.y; const Footprint& row : rows) {
    std::ranges::fill(line.values, 0);
    for (int i = row.pixels.begin; const float weight : row.weights) {
      add_scaled(block.view().row(i++), weight, line.values);
    }
    for (int x = area.x; const Footprint& column : columns) {
      const std::span<float> pixel = result.at(x++, y);
      for (int i = column.pixels.begin; const float weight : column.weights) {
        add_scaled(line.at(i++, 0).data(), weight, pixel);
      }
    }
    ++y;
  }

  scale_colors(result.view(), [](float alpha) { return alpha > 0 ? 1 / alpha : 0; });
  if (highlights.active()) compress(highlights, result.view());
  return result;
}

}  // namespace phasor::ui
