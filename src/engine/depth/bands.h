// Bands: runs of layers, about an octave of radius each, that share one coarse grid.
#pragma once

#include <vector>

#include "engine/depth/layer_spacing.h"
#include "engine/lens/lens.h"

namespace phasor::depth {

struct Band {
  Interval defocus;
  /// The side of its samples, in the picture's pixels. At 1, its layers are the stack's own.
  int pitch;
  bool is_large = false;  ///< It is taken from the downsampled stack.

  /// Its end that is farther from the focus.
  float outermost() const {
    return -defocus.farthest > defocus.nearest ? defocus.farthest : defocus.nearest;
  }
};

/// From far to near. Each defocus is in one of them, and one has a pitch of 1. Radii above
/// `large_radius` are in bands of their own, whose pitch is a multiple of `large_pitch`.
std::vector<Band> divide_into_bands(const LayerSpacing& spacing, const lens::Lens& lens,
                                    double large_radius, int large_pitch);

}  // namespace phasor::depth
