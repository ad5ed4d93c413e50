// Finds a picture's clipped light tile by tile, and caches it within a budget of memory.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/lamps/loss.h"
#include "image/source.h"
#include "image/tile_cache.h"
#include "image/workers.h"

namespace phasor::lamps {

/// Threads may share it. What it finds does not depend on its tiles.
class LossFinder {
 public:
  /// Losses are handed out in pieces cut on this grid.
  static constexpr Size kPiece = {256, 64};

  /// The largest tile that it searches at once. Tiles lie on a grid from (0, 0).
  static constexpr Size kLargestTile = {1024, 1024};

  /// Only `wanted` may be asked for, and it reads the source up to lamp_margin() beyond that. The
  /// source must not change while this lives. `threads` is how many will share it.
  LossFinder(const Source& source, const Rect& wanted, double scale = 1, int threads = 1);

  /// Searches the tiles under `rect` in parallel, as far as it can keep them. Otherwise threads
  /// often ask for the same tile at once, and all but one of them wait.
  void search_ahead(const Rect& rect, const Workers& workers);

  /// In scan order. `rect` lies within one piece, and within `wanted`.
  std::vector<Loss> losses_in(const Rect& rect);

 private:
  struct Tile {
    Rect pieces;
    std::vector<std::vector<Loss>> losses;  ///< For each piece.
    std::size_t bytes = 0;

    std::size_t index_at(int x, int y) const;
  };

  Tile search(const Rect& area) const;

  Source source_;
  double scale_;
  Size tile_size_;
  TileCache<Tile> tiles_;
};

}  // namespace phasor::lamps
