#include "engine/brush/strokes.h"

#include <algorithm>

#include "engine/depth/depth_map.h"

namespace phasor::brush {

Strokes::Strokes(Size grid) : grid_(grid), tiles_(extent().cells(kTileSide).area()) {}

Size Strokes::grid_for(Size picture) {
  return scaled(picture, std::min(1.0, 1.0 * kLongestSide / std::max(picture.x, picture.y)));
}

bool Strokes::has_paint() const { return has_paint_in(extent()); }

Mark Strokes::at(int x, int y) const {
  const Tile* tile = tiles_[tile_index(x, y)].get();
  return tile != nullptr ? (*tile)[index_in_tile(x, y)] : Mark();
}

bool Strokes::has_paint_in(const Rect& rect) const {
  return std::ranges::any_of(cut(rect, {kTileSide, kTileSide}), [this](const Rect& part) {
    return tiles_[tile_index(part.x.begin, part.y.begin)] != nullptr;
  });
}

void Strokes::read_row(int y, Range columns, Mark* out) const {
  for (int x = columns.begin; x < columns.end;) {
    const int count = std::min(kTileSide - x % kTileSide, columns.end - x);
    const Tile* tile = tiles_[tile_index(x, y)].get();
    out = tile != nullptr ? std::copy_n(&(*tile)[index_in_tile(x, y)], count, out)
                          : std::fill_n(out, count, Mark());
    x += count;
  }
}

void Strokes::keep(std::size_t index, const Tile& tile) {
  if (tiles_[index] && *tiles_[index] == tile) return;
  const bool is_clear = std::ranges::all_of(tile, [](Mark mark) { return mark == Mark(); });
  tiles_[index] = is_clear ? nullptr : std::make_shared<const Tile>(tile);
}

bool Strokes::read(const Rect& picture, const View& out) const {
  using depth::Between;
  const std::vector<Between> columns = depth::locate(out.rect.x, extent().x, picture.x);
  const std::vector<Between> rows = depth::locate(out.rect.y, extent().y, picture.y);
  const Rect used = {{columns.front().before, columns.back().after + 1},
                     {rows.front().before, rows.back().after + 1}};
  if (!has_paint_in(used)) return false;

  std::vector<Mark> above(used.x.size());
  std::vector<Mark> below(used.x.size());
  // Exact where the two are equal, so that full paint is exactly 1.
  const auto blend = [](float a, float b, float share) { return a + share * (b - a); };
  for (int y = out.rect.y.begin; const Between& row : rows) {
    read_row(row.before, used.x, above.data());
    read_row(row.after, used.x, below.data());
    for (float* to = out.row(y++); const Between& column : columns) {
      const int left = column.before - used.x.begin;
      const int right = column.after - used.x.begin;
      for (const auto channel : {&Mark::sharp, &Mark::blur}) {
        *to++ = blend(blend(above[left].*channel, above[right].*channel, column.share),
                      blend(below[left].*channel, below[right].*channel, column.share), row.share) /
                255;
      }
    }
  }
  return true;
}

Rect Strokes::difference(const Strokes& other, const Rect& picture) const {
  if (other.grid_ != grid_ || other.discs != discs) return picture;
  Rect changed;
  for (const Rect& tile : cut(extent(), {kTileSide, kTileSide})) {
    const std::size_t index = tile_index(tile.x.begin, tile.y.begin);
    if (tiles_[index] != other.tiles_[index]) changed = hull(changed, tile);
  }
  if (changed.empty()) return {};
  return rescaled(changed.grown({1, 1}), grid_, picture.size())
      .shifted(picture.x.begin, picture.y.begin);
}

}  // namespace phasor::brush
