// Finds a picture's losses tile by tile, and keeps them within a budget of memory.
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

  /// With several `workers`, it searches as much of `wanted` at once as it can keep. A tile that is
  /// left until it is asked for is often wanted by two threads together, of which one then waits.
  LossFinder(const Source& source, const Rect& wanted, double scale, const Workers& workers);

  /// In order. `rect` lies within one piece, and within what is wanted.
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
  TileCache<Tile> tiles_;
};

}  // namespace phasor::lamps
