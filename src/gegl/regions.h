// Which pixels depend on which.
#pragma once

#include <gegl.h>

#include "engine/lens.h"

namespace phasor::op {

struct Regions {
  GeglRectangle image = {};
  engine::Size spread = {};  ///< The farthest that a pixel's light spreads.
  engine::Size margin = {};  ///< The farthest that one pixel affects another.
  engine::Border border = engine::Border::kContain;

  /// The extent of the result.
  GeglRectangle bounds() const;
  /// The input that `output` is made from.
  GeglRectangle required_for(const GeglRectangle& output) const;
  /// The output that a change to `input` affects.
  GeglRectangle invalidated_by(const GeglRectangle& input) const;
};

}  // namespace phasor::op
