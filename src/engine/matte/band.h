// The band of cells along a map's outlines, in which a matte is looked for.
#pragma once

#include <vector>

#include "engine/depth/depth_map.h"
#include "image/tile_cache.h"

namespace phasor::matte {

inline constexpr int kMostErrors = 3;
/// How far from an outline with some error a matte is looked for.
inline constexpr float kReachInErrors = 2;

/// The side, in cells, of the squares of a band that are worked out together.
inline constexpr int kBandTile = 128;

/// How a band follows a map's coarseness.
struct BandScale {
  /// `stretch` is the number of the photo's pixels to one of the map's.
  BandScale(const Rect& photo, double stretch);

  int pitch;  ///< A cell's side in pixels. All that follows is in cells.
  /// The errors of the map's outline that are allowed for, from that of a good map upwards.
  std::vector<float> errors;
  float reach;  ///< Of the band, to either side.
  int search;   ///< How far from a cell its sure colours may be.
  int longest_jump;

  /// The farthest that the map in one cell affects what Band says of another.
  int context() const;
};

inline int index_in(const Rect& rect, int x, int y) {
  return (y - rect.y.begin) * rect.x.size() + x - rect.x.begin;
}

/// What a cell knows of the outline that is closest to it.
struct BandCell {
  float depth;     ///< Its own.
  float distance;  ///< Infinite beyond the band.
  float near = 0, far = 0;
  bool is_on_slope = false;  ///< Its own depth is a blend of those two.

  float middle() const { return (near + far) / 2; }
};

/// Works out the cells of a band, and keeps them, since neighbouring patches need the same ones.
/// Threads may share it.
class BandFinder {
 public:
  /// No cell beyond `cells` is asked for.
  BandFinder(const depth::DepthMap& map, const depth::Focus& focus, const Rect& photo,
             const BandScale& scale, const Rect& cells);

 private:
  friend class Band;

  struct Tile {
    Rect rect;
    std::vector<BandCell> cells;  ///< Row by row.
  };

  TileCache<Tile> tiles_;
};

/// A rectangle of cells.
class Band {
 public:
  Band(BandFinder& finder, const Rect& cells);

  const Rect& rect() const { return rect_; }
  const BandCell& at(int x, int y) const { return cells_[index(x, y)]; }
  /// A box around those of `cells` that are near an outline.
  Rect box_in(const Rect& cells) const;

  /// The signed distance from the outline of the cell at (x, y), near that cell.
  struct Slope {
    float within;  ///< At the cell's middle. It is positive on the nearer side.
    float per_x, per_y;
  };
  Slope slope_at(int x, int y) const;

 private:
  int index(int x, int y) const { return index_in(rect_, x, y); }

  Rect rect_;
  std::vector<BandCell> cells_;
};

}  // namespace phasor::matte
