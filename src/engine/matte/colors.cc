#include "engine/matte/colors.h"

#include <algorithm>

#include "engine/matte/cells.h"

namespace phasor::matte {

Plane read_rgb(const Source& photo, const Rect& rect) {
  const int count = color_count(photo.model);
  const int next = count > 1 ? 1 : 0;
  Plane colors(rect, 3);
  photo.read(rect, [&](const ConstView& pixels) {
    for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
      const float* from = pixels.row(y);
      float* to = colors.view().at(pixels.rect.x.begin, y);
      for (int i = 0; i < pixels.rect.x.size(); ++i, from += count + 1, to += 3) {
        const float black = photo.model == ColorModel::kCmyk ? from[3] : 1;
        const float factor = black * (photo.premultiplied ? 1 : from[count]);
        // In this order, NaN becomes 0.
        for (int c = 0; c < 3; ++c) to[c] = std::min(2.0F, std::max(0.0F, factor * from[c * next]));
      }
    }
  });
  return colors;
}

CellColors::CellColors(const Source& photo, int pitch, const Rect& cells)
    : tiles_(
          cells, {kTile, kTile}, std::size_t{2} << 20,
          [=](const Rect& rect) {
            return cell_means(read_rgb(photo, rect.scaled(pitch) & photo.extent).view(), pitch,
                              rect);
          },
          [](const Plane& tile) { return tile.rect().area() * sizeof(Rgb); }) {}

Plane CellColors::read(const Rect& cells) { return read_cells(tiles_, cells, 3); }

}  // namespace phasor::matte
