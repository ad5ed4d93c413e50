// The band of cells along a map's outlines, in which a matte is looked for.
#pragma once

#include <vector>

#include "engine/depth/depth_map.h"

namespace phasor::matte {

inline constexpr int kMostErrors = 3;
/// How far from an outline with some error a matte is looked for.
inline constexpr float kReachInErrors = 2;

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

/// What a cell knows of the outline that is closest to it.
struct BandCell {
  float depth;     ///< Its own.
  float distance;  ///< Infinite beyond the band.
  float near = 0, far = 0;
  bool is_on_slope = false;  ///< Its own depth is a blend of those two.

  float middle() const { return (near + far) / 2; }
};

class Band {
 public:
  Band(const depth::DepthMap& map, bool inverted, const Rect& photo, const BandScale& scale,
       const Rect& cells);

  const Rect& rect() const { return rect_; }
  /// Whether no outline comes near. Then it has no cells.
  bool empty() const { return cells_.empty(); }
  const BandCell& at(int x, int y) const { return cells_[index(x, y)]; }

  /// The signed distance from the outline of the cell at (x, y), near that cell.
  struct Slope {
    float within;  ///< At the cell's middle. It is positive on the nearer side.
    float per_x, per_y;
  };
  Slope slope_at(int x, int y) const;

 private:
  int index(int x, int y) const { return (y - rect_.y.begin) * rect_.x.size() + x - rect_.x.begin; }

  Rect rect_;
  std::vector<BandCell> cells_;
};

}  // namespace phasor::matte
