// A part of the picture, sorted into slices of equal blur.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "engine/depth/ladder.h"
#include "engine/depth/survey.h"

namespace phasor::engine {

/// A Layer whose defocus has become a place on the ladder.
struct Surface {
  Planes light;
  Plane rung;
  Plane share;
};

/// The slices are the ladder's rungs, and one more for each depth that fills a whole cell of the
/// picture: a backdrop gets exactly its own radius, and not a blend of two.
struct Scene {
  Scene(Layer surveyed, int pixel_pitch, const Ladder& ladder, const Workers& workers);

  const Rect& rect() const { return visible.rung.rect(); }

  int pitch;
  Surface visible;
  Plane backdrop;  ///< 1 where the visible surface has a slice of its own, and otherwise 0.
  std::optional<Surface> hidden;
  /// From far to near, each slice's rung, and boxes around its pixels.
  std::map<float, std::vector<Rect>> slices;
};

}  // namespace phasor::engine
