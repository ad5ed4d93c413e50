// What the steps of refinement share. A cell is a small square of the photo's pixels.
#pragma once

#include <algorithm>
#include <array>

#include "image/loops.h"
#include "image/plane.h"
#include "image/ramp.h"

namespace phasor::refine {

/// Depth that changes by less than this from cell to cell is a surface, and not an outline.
inline constexpr float kLeastStep = 0.02F;

/// Three colours and alpha, in which equal distances look about equal.
using Color = std::array<float, 4>;

/// One value for each cell.
struct Cells {
  Plane depth;  ///< At the cell's centre.
  Plane step;   ///< How far depth varies within it and up to its neighbours' middles.
  Planes color;
};

/// The weight of a colour difference. It has a long tail, so that where no colour is alike, the
/// closer ones still count more.
inline float likeness(const Color& a, const Color& b) {
  constexpr float kTolerance = 0.1F;
  float distance = 0;
  for (int c = 0; c < 4; ++c) distance += (a[c] - b[c]) * (a[c] - b[c]);
  const float root = kTolerance * kTolerance / (kTolerance * kTolerance + distance);
  return root * (root * root * root + 0.04F);
}

}  // namespace phasor::refine
