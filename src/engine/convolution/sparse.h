// Convolution of a plane that is nearly all zero, such as one of lights alone.
#pragma once

#include <vector>

#include "engine/convolution/convolution.h"

namespace phasor::convolution {

/// Draws the kernel once for each value that is not zero. Where there are so many that it pays, it
/// takes the usual route, which differs only by rounding. Thread-safe.
class SparseConvolution {
 public:
  explicit SparseConvolution(kernel::Table table);

  Size reach() const { return dense_.reach(); }

  /// Adds to `out` what falls on it of `in`, beyond which all is zero. Both are parts of Planes.
  void add(const ConstView& in, const View& out) const;

  /// The kernel's rows, with zeros on both sides so that any vector of them can be loaded.
  struct Rows {
    Size reach;
    int stride;
    std::vector<float> weights;
    std::vector<Range> used;  ///< For each row, the offsets beyond which its weights are 0.
  };

 private:
  void add_densely(const ConstView& in, const View& out) const;

  Rows rows_;
  Convolution dense_;
};

/// The smallest rectangle beyond which `in`, a part of a Plane, is zero.
Rect nonzero_part(const ConstView& in);

}  // namespace phasor::convolution
