// The photo's colours, as a matte is found from them.
#pragma once

#include <array>
#include <span>

#include "engine/matte/pairs.h"
#include "image/source.h"
#include "image/tile_cache.h"

namespace phasor::matte {

/// An Rgb for each pixel, premultiplied, and with lamps held down.
Plane read_rgb(const Source& photo, const Rect& rect);

inline Rgb rgb_at(const Plane& colors, int x, int y) {
  const float* color = colors.view().at(x, y);
  return {color[0], color[1], color[2]};
}

/// The colours that have the least and the most of each channel.
using Extremes = std::array<Rgb, 6>;
Extremes extremes_of(std::span<const Rgb> colors);

/// The mean Rgb of each cell. It keeps them, since neighbouring patches need the same ones. Threads
/// may share it.
class CellColors {
 public:
  /// The side, in cells, of the squares that it reads.
  static constexpr int kTile = 16;

  /// No cell beyond `cells` is asked for.
  CellColors(const Source& photo, int pitch, const Rect& cells);

  Plane read(const Rect& cells);

 private:
  TileCache<Plane> tiles_;
};

}  // namespace phasor::matte
