// Measurements of the blur of one lit pixel.
#pragma once

#include <functional>
#include <vector>

#include "tests/support/picture.h"

namespace phasor::test {

class Spot {
 public:
  /// The first channel of a picture in which pixel (x, y) was lit.
  Spot(const Picture& blurred, int x, int y);

  /// The mean of the pixels that lie from `from` to `to` away from the centre.
  double mean(double from, double to) const;
  /// The outermost distance at which the mean around the centre falls through `value`.
  double falls_through(double value) const;
  /// The largest deviation of any single pixel from what is expected at its distance.
  double deviation(double from, double to, const std::function<double(double)>& expected) const;

 private:
  struct Pixel {
    double distance;
    double value;
  };

  std::vector<Pixel> pixels_;  ///< By distance.
};

}  // namespace phasor::test
