// One band of a stack on a coarse grid, where each sample is the mean of a square of pixels.
#pragma once

#include <optional>
#include <span>

#include "engine/depth/layer_cells.h"
#include "image/plane.h"

namespace phasor::depth {

/// At most one surface at each sample.
struct Sheet {
  /// The mean of its pixels, in which a light counts most. kNowhere if there are none.
  Plane defocus;
  Plane uncovered;  ///< What its pixels leave uncovered, as a multiple of its mask.
  /// The mean defocus of the pixels that do. They are often a thin outline, nearer than the rest.
  Plane uncovered_defocus;
  Planes light;  ///< Its mask, then its share of each of the stack's planes of light.
};

struct BandSamples {
  Sheet upper;
  std::optional<Sheet> lower;  ///< What is hidden behind that, and in the band too.
  Planes behind;        ///< The mask of what is farther, and its light only if the band opens gaps.
  Planes beneath = {};  ///< The same of what is farther and hidden by `upper`, if anything is.
  std::optional<Plane> empty_space = {};  ///< Unless all is opaque.
};

/// Sets each sample of `out` to the mean, over a square of that side, of the sum of `in`. Beyond
/// those views, which are parts of Planes, all is zero.
void average_squares(std::span<const ConstView> in, int side, const View& out);

/// As cut_layer() for a stack.
void cut_layer(const BandSamples& samples, const LayerRange& range, Part part,
               std::span<const int> light, std::span<const View> planes);

}  // namespace phasor::depth
