// Slow, plain, double-precision statements of what the fast code should compute.
#pragma once

#include <vector>

#include "engine/lens/lens.h"
#include "tests/support/picture.h"

namespace phasor::test {

/// Doubles over a rectangle.
struct Field {
  explicit Field(const Rect& extent, double value = 0)
      : rect(extent), values(extent.area(), value) {}

  double& operator()(int x, int y) { return values.at(index(x, y)); }
  double operator()(int x, int y) const { return values.at(index(x, y)); }
  std::size_t index(int x, int y) const {
    return (y - rect.y.begin) * rect.x.size() + x - rect.x.begin;
  }

  Rect rect;
  std::vector<double> values;
};

/// `area` of each field under the lens's kernel at `scale` times its size. Beyond the fields all is
/// zero, unless the border wraps. With `renormalize`, all are divided by the blur of the last.
std::vector<Field> reference_convolve(std::vector<Field> samples, const lens::Lens& lens,
                                      double scale, const Rect& area, bool renormalize);

/// The even blur, with the kernel as one two-dimensional table and no blocks, factors or vectors.
/// It shares nothing with the engine but the components, the aperture's distances and the choice of
/// grid. A cat's eye gets a table of its own at every sample.
Picture reference_blur(const Picture& picture, const lens::Lens& lens, const Rect& area);

/// An opaque RGBA picture under an ideal anti-aliased disc, renormalised at the borders.
Picture exact_disc_blur(const Picture& picture, double radius);

}  // namespace phasor::test
