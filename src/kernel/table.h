// A kernel sampled on a grid as one weight for each offset, which can hold any aperture.
#pragma once

#include <span>
#include <vector>

#include "kernel/kernel.h"
#include "kernel/taps.h"

namespace phasor::kernel {

/// The shares of a sample's light that land around it. They sum to 1.
struct Table {
  int reach_x = 0;
  int reach_y = 0;
  std::vector<float> weights;  ///< Row by row, from the offset (-reach_x, -reach_y).

  int width() const { return 2 * reach_x + 1; }
  int height() const { return 2 * reach_y + 1; }
  float at(int x, int y) const { return weights[(y + reach_y) * width() + x + reach_x]; }
};

/// The same weights, multiplied out and unfolded.
Table to_table(const Taps& taps);

/// How one axis of a grid lies in the aperture's plane.
struct Axis {
  Point step;  ///< From one sample to the next.
  int reach = 0;
  bool coarse = false;  ///< As in Sampling.
};

/// Makes a kernel's tables for one grid. A weight is K(r) as the components give it, where r is 1
/// on the aperture's outline, grows with the distance from it, and is 0 at the deepest point
/// inside. So any outline has the disc's edge and clean outside, and a profile follows it.
class Tabulator {
 public:
  Tabulator(const Kernel& kernel, const Axis& x, const Axis& y);

  int reach_x() const { return x_.reach; }
  int reach_y() const { return y_.reach; }

  /// Seen aslant, the front and the back of a lens's barrel clip the aperture from opposite sides.
  /// They are two circles that just hold it, moved by ±`barrel_shift` of their radius, which is
  /// under 1.
  Table table(Point barrel_shift = 0) const;

 private:
  /// Adds the weights at `start` and at each step along x from there.
  void add_row(Point start, Point barrel_shift, std::span<float> row,
               std::span<float> scratch) const;

  Aperture aperture_;
  double reach_;
  Axis x_;
  Axis y_;
  std::vector<float> section_;  ///< K at even steps from 0 to the reach, and two zeros.
  std::vector<Point> nodes_;    ///< Where around a sample K is averaged.
};

}  // namespace phasor::kernel
