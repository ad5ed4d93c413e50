// Which pixels depend on which.
#pragma once

#include <gegl.h>

#include "image/geometry.h"

namespace phasor::op {

struct Regions {
  Rect image;
  Rect result;
  Size margin = {};  ///< The farthest that one pixel affects another.
  bool wraps = false;

  /// The extent of the result.
  GeglRectangle bounds() const;
  /// The input that `output` is made from.
  GeglRectangle required_for(const GeglRectangle& output) const;
  /// The output that a change to `input` affects.
  GeglRectangle invalidated_by(const GeglRectangle& input) const;
};

}  // namespace phasor::op
