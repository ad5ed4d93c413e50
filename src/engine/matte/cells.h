// Coarse grids over the picture. A cell is a square of pixels, anchored to the picture's origin.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "engine/depth/depth_map.h"
#include "image/loops.h"
#include "image/tile_cache.h"

namespace phasor::matte {

inline int longer_side(const Rect& rect) { return std::max(rect.x.size(), rect.y.size()); }

inline Plane read_cells(TileCache<Plane>& tiles, const Rect& cells, int channels = 1) {
  Plane values(cells, channels);
  tiles.for_each(
      cells, [&](const Plane& tile, const Rect& part) { copy(tile.view(), values.crop(part)); });
  return values;
}

/// For each of `cells`, the mean of its pixels, of which it has at least one.
inline Plane cell_means(const ConstView& pixels, int pitch, const Rect& cells) {
  const int channels = pixels.channels;
  const Range columns = cells.x.scaled(pitch) & pixels.rect.x;
  Plane means(cells, channels);
  std::vector<float> sums(columns.size() * channels);
  for (int y = cells.y.begin; y < cells.y.end; ++y) {
    const Range rows = Range{y, y + 1}.scaled(pitch) & pixels.rect.y;
    std::ranges::fill(sums, 0);
    for (int row = rows.begin; row < rows.end; ++row) {
      std::transform(sums.begin(), sums.end(), pixels.at(columns.begin, row), sums.begin(),
                     std::plus());
    }
    for (int x = cells.x.begin; x < cells.x.end; ++x) {
      const Range own = (Range{x, x + 1}.scaled(pitch) & columns).shifted(-columns.begin);
      for (int c = 0; c < channels; ++c) {
        float sum = 0;
        for (int i = own.begin; i < own.end; ++i) sum += sums[i * channels + c];
        means.view().at(x, y)[c] = sum / (own.size() * rows.size());
      }
    }
  }
  return means;
}

/// For each of `cells`, the depth of its middle pixel when `map` is stretched over `photo`. Unlike
/// a mean, that is the depth of something in the scene.
inline Plane cell_depths(const depth::DepthMap& map, bool inverted, const Rect& photo, int pitch,
                         const Rect& cells) {
  const auto middles = [pitch](Range some, Range of_map, Range image) {
    const Range pixels = some.scaled(pitch);
    const std::vector<depth::Between> all = depth::locate(pixels, of_map, image);
    std::vector<depth::Between> places;
    for (int i = pitch / 2; i < pixels.size(); i += pitch) places.push_back(all[i]);
    return places;
  };
  Plane depths(cells);
  constexpr int kPixelsAtOnce = 256;
  const int at_once = ceil_div(kPixelsAtOnce, pitch);
  for (const Rect& piece : cut(cells, {4 * at_once, at_once})) {
    const auto columns = middles(piece.x, map.extent.x, photo.x);
    const auto rows = middles(piece.y, map.extent.y, photo.y);
    Plane own({{columns.front().before, columns.back().after + 1},
               {rows.front().before, rows.back().after + 1}});
    read_depth(map, map.extent, inverted, own.view());
    for_each_point(piece, [&](int x, int y) {
      const depth::Between& column = columns[x - piece.x.begin];
      const depth::Between& row = rows[y - piece.y.begin];
      const auto in_row = [&](int j) {
        const float before = *own.view().at(column.before, j);
        return before + column.share * (*own.view().at(column.after, j) - before);
      };
      const float above = in_row(row.before);
      *depths.view().at(x, y) = above + row.share * (in_row(row.after) - above);
    });
  }
  return depths;
}

}  // namespace phasor::matte
