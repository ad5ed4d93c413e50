// Finds a photo's subject in its depth map, and the depths that keep all of it sharp.
#pragma once

#include <optional>

#include "engine/depth/depth_map.h"

namespace phasor::focus {

/// What the user or the camera says of the subject. The point counts first.
struct Hint {
  std::optional<Point> point = {};  ///< In shares of the map's width and height.
  std::optional<float> depth = {};
};

/// The depths to keep sharp. It always holds the hint's.
struct Zone {
  enum class Basis {
    kSubject,  ///< Something that stands before its background.
    kSpot,     ///< Nothing does, so it is the surface at the hint, or else in the middle.
    kFlat,     ///< The map has one depth, so it is all of the picture.
  };

  Basis basis;
  float farthest;
  float nearest;
  Point middle = {0.5, 0.5};  ///< Of the subject, in shares of the map's width and height.
};

/// Without a hint, the subject is what stands out most near the middle, with any companions. This
/// reads a few hundred rows of the map. Depths, the hint's too, are those after any inversion.
Zone find_subject(const depth::DepthMap& map, bool inverted, const Hint& hint = {});

}  // namespace phasor::focus
