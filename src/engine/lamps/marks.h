// The user's corrections to the lamps that were found.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "engine/lamps/survey.h"

namespace phasor::lamps {

/// A disc that was added or removed. It names no lamp, so it holds at any size of the picture.
struct DiscMark {
  Point at;  ///< In shares of the picture's width and height.
  /// For a removal: how far away the lamp may be, as a share of the picture's longer side.
  double reach = 0;
  /// For an addition: its light, in whites over the square of that side.
  Color light = {};

  bool adds() const { return reach == 0; }

  bool operator==(const DiscMark&) const = default;
};

inline double longer_side(const Rect& picture) {
  return std::max(picture.x.size(), picture.y.size());
}

inline Point place_in(const Rect& picture, Point share) {
  return {picture.x.begin + share.x * picture.x.size(),
          picture.y.begin + share.y * picture.y.size()};
}

/// Which of a survey's patches the marks remove. Each takes the lamp whose disc shows most at its
/// place. `picture` is in pixels from the survey's corner.
std::vector<bool> removed_patches(const Survey& survey, std::span<const DiscMark> marks,
                                  const Rect& picture);

/// What a click at `at` does to the marks, if discs have a `radius` in pixels. It takes back the
/// nearest mark of the other kind within a disc, or else makes a new one.
void remove_disc(std::vector<DiscMark>& marks, Point at, double radius, const Rect& picture);
/// The new lamp has the place and the colour of the brightest thing near the click.
void add_disc(std::vector<DiscMark>& marks, Point at, double radius, const Rect& picture,
              const Source& photo);

}  // namespace phasor::lamps
