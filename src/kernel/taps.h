// A kernel sampled on a grid, in the form that the passes consume.
#pragma once

#include <vector>

#include "kernel/kernel.h"

namespace phasor::kernel {

/// How a kernel meets one axis of a grid.
struct Sampling {
  double radius = 0;  ///< In samples.
  /// On the pixel grid, a tap is the kernel's integral over that pixel. On a coarse grid, whose
  /// radius is about the kernel's working radius, it is a point value.
  bool coarse = false;

  Sampling scaled(double factor) const { return {radius * factor, coarse}; }

  /// No tap is farther than this from the centre.
  int reach(const Kernel& kernel) const;
};

/// The weight at offset (±x, ±y) is Σ across(x, k) down(y, k) over all terms k. Where x or y is 0,
/// + and - name the same sample, which thus counts twice. All the weights sum to 1.
///
/// N components make 2N real terms. When a side has few taps, it is cheaper to multiply the terms
/// out: in a `table`, term k is simply the column x = k, and `across` is not stored.
struct Taps {
  int reach_x = 0;
  int reach_y = 0;
  int terms = 0;
  bool table = false;
  std::vector<float> across;  ///< (reach_x + 1) × terms, row by row.
  std::vector<float> down;    ///< (reach_y + 1) × terms, row by row.
};

/// What is kept of a weight that lies `beyond` samples outside the outline, where a coarse grid
/// trims the kernel's foot.
double trimming(double beyond);

Taps sample(const Kernel& kernel, Sampling x, Sampling y);

}  // namespace phasor::kernel
