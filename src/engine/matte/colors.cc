#include "engine/matte/colors.h"

#include <algorithm>

#include "engine/matte/cells.h"

namespace phasor::matte {
namespace {

/// With one to spare, a pixel fills a small vector.
constexpr int kRgbFloats = 4;

template <int kCount>
void row_to_rgb(const float* __restrict from, int width, bool premultiplied, float* __restrict to) {
  for (int i = 0; i < width; ++i, from += kCount + 1, to += kRgbFloats) {
    const float black = kCount == color_count(ColorModel::kCmyk) ? from[3] : 1;
    const float factor = black * (premultiplied ? 1 : from[kCount]);
    for (int c = 0; c < kRgbFloats; ++c) {
      const float light = factor * from[kCount > 1 ? c : 0];
      to[c] = std::min(2.0F, std::max(0.0F, light));  // In this order, NaN becomes 0.
    }
  }
}

}  // namespace

Plane read_rgb(const Source& photo, const Rect& rect) {
  const auto convert = photo.model == ColorModel::kGrey  ? row_to_rgb<1>
                       : photo.model == ColorModel::kRgb ? row_to_rgb<3>
                                                         : row_to_rgb<4>;
  Plane colors(rect, kRgbFloats);
  photo.read(rect, [&](const ConstView& pixels) {
    const auto [columns, rows] = pixels.rect;
    for (int y = rows.begin; y < rows.end; ++y)
      convert(pixels.row(y), columns.size(), photo.premultiplied,
              colors.view().at(columns.begin, y));
  });
  return colors;
}

Extremes extremes_of(std::span<const Rgb> colors) {
  Extremes extremes;
  for (std::size_t c = 0; c < 3; ++c) {
    const auto channel = [c](const Rgb& color) { return color[c]; };
    extremes[2 * c] = *std::ranges::min_element(colors, {}, channel);
    extremes[2 * c + 1] = *std::ranges::max_element(colors, {}, channel);
  }
  return extremes;
}

CellColors::CellColors(const Source& photo, int pitch, const Rect& cells)
    : tiles_(
          cells, {kTile, kTile}, std::size_t{4} << 20,
          [=](const Rect& rect) {
            return cell_means(read_rgb(photo, rect.scaled(pitch) & photo.extent).view(), pitch,
                              rect);
          },
          [](const Plane& tile) { return tile.rect().area() * kRgbFloats * sizeof(float); }) {}

Plane CellColors::read(const Rect& cells) { return read_cells(tiles_, cells, kRgbFloats); }

}  // namespace phasor::matte
