// Finds where a depth map jumps from one surface to another, however softly.
#pragma once

#include <vector>

#include "image/view.h"

namespace phasor::matte {

/// A run of steep steps in one direction, along a row or a column.
struct Jump {
  Rect run;  ///< Its pixels, from the last of one surface to the first of the other.
  float near, far;
  Point halfway;     ///< Where it passes the depth between those, with pixels at whole numbers.
  bool is_crossing;  ///< Whether it runs more across the outline than along it.
};

/// Those at least `least` high and of at most `longest` steps. A longer slope is a surface. Within
/// `longest` of the view's edge, a jump may be cut short.
std::vector<Jump> find_jumps(const ConstView& depths, float least, int longest);

}  // namespace phasor::matte
