#include "engine/lamps/finder.h"

#include <algorithm>
#include <atomic>
#include <iterator>

#include "engine/lamps/search.h"

namespace phasor::lamps {
namespace {

constexpr std::size_t kKeptBytes = 32 << 20;
constexpr int kMostSearchers = 16;  // Each holds a tile's levels.

}  // namespace

std::size_t LossFinder::Tile::index_at(int x, int y) const {
  return (floor_div(y, kPiece.y) - pieces.y.begin) * pieces.x.size() + floor_div(x, kPiece.x) -
         pieces.x.begin;
}

LossFinder::LossFinder(const Source& source, const Rect& wanted, double scale, int threads)
    : source_(source),
      scale_(std::min(scale, 1.0)),
      // A large tile wastes less on its margin, but many threads need many tiles.
      tile_size_(threads <= 4 ? kLargestTile : Size{kLargestTile.x / 2, kLargestTile.y / 2}),
      tiles_(
          wanted & source.extent, tile_size_, kKeptBytes,
          [this](const Rect& area) { return search(area); },
          [](const Tile& tile) { return tile.bytes; }) {}

void LossFinder::search_ahead(const Rect& rect, const Workers& workers) {
  if (workers.count == 1) return;
  std::atomic<std::size_t> kept = 0;
  workers.at_most(kMostSearchers).for_each_of(cut(rect, tile_size_), [&](const Rect& area) {
    if (kept > kKeptBytes / 2) return;
    tiles_.for_each(area, [&](const Tile& tile, const Rect& /*part*/) { kept += tile.bytes; });
  });
}

std::vector<Loss> LossFinder::losses_in(const Rect& rect) {
  std::vector<Loss> found;
  tiles_.for_each(rect, [&](const Tile& tile, const Rect& part) {
    const std::vector<Loss>& all = tile.losses[tile.index_at(part.x.begin, part.y.begin)];
    found.reserve(all.size());
    std::ranges::copy_if(all, std::back_inserter(found),
                         [&](const Loss& loss) { return part.contains(loss.pixel()); });
  });
  return found;
}

LossFinder::Tile LossFinder::search(const Rect& area) const {
  const int margin = search_margin(scale_);
  const Levels levels = read_levels(source_, area.grown({margin, margin}) & source_.extent);
  const std::vector<Loss> losses = find_losses(levels, area, scale_);

  Tile tile = {{area.x.cells(kPiece.x), area.y.cells(kPiece.y)}, {}};
  tile.losses.resize(tile.pieces.area());
  for (const Loss& loss : losses) tile.losses[tile.index_at(loss.x, loss.y)].push_back(loss);
  for (const std::vector<Loss>& piece : tile.losses)
    tile.bytes += sizeof(std::vector<Loss>) + piece.capacity() * sizeof(Loss);
  return tile;
}

}  // namespace phasor::lamps
