// One kernel at one size, applied to planes of floats.
#pragma once

#include <functional>
#include <span>

#include "engine/grid.h"
#include "engine/plane.h"
#include "engine/surround.h"
#include "engine/workers.h"
#include "kernel/kernel.h"
#include "kernel/taps.h"

namespace phasor::engine {

/// Pixels enter and leave in pieces cut on this grid, which is also that of GEGL's usual tiles.
inline constexpr Size kPiece = {128, 64};

/// A blur is gather(), convolve() and scatter(). Between them the planes hold samples of the
/// working grid, so memory follows the number of samples, and not that of pixels. On a coarse grid
/// they lie transposed, which saves turning them back and forth.
class PlaneBlur {
 public:
  /// Takes a finished piece: views that share one rectangle. Threads call it at once.
  using Writer = std::function<void(std::span<const ConstView>)>;

  /// What gather() reads. Outside `extent` all is zero.
  struct Input {
    int planes = 1;
    Rect extent;
    PlaneReader read;  ///< Threads call it at once.
    int pitch = 1;     ///< The input's pixels are this many times as large as the output's.
  };

  PlaneBlur(const kernel::Kernel& kernel, double radius_x, double radius_y);

  const Grid& x() const { return x_; }
  const Grid& y() const { return y_; }
  Size margin() const { return {x_.margin(), y_.margin()}; }

  /// The samples that the blur of `area` draws on.
  Planes gather(const Rect& area, const Input& input, const Workers& workers = {}) const;

  Planes convolve(const Planes& samples, const Workers& workers = {}) const;

  /// Divides convolved planes by the share of the kernel that fell within `extent`.
  void renormalize(Planes& blurred, const Rect& extent, const Workers& workers = {}) const;

  void scatter(const Planes& blurred, const Rect& area, const Writer& write,
               const Workers& workers = {}) const;

 private:
  bool coarse() const { return x_.coarse() || y_.coarse(); }
  Size reach() const { return {taps_.reach_x, taps_.reach_y}; }

  void decimate(const Input& input, std::span<const View> samples) const;
  void interpolate(const Planes& blurred, const Rect& strip, const Writer& write) const;

  Grid x_;
  Grid y_;
  kernel::Taps taps_;  ///< Transposed where the planes are.
};

}  // namespace phasor::engine
