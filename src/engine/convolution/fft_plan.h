// The radices and twiddle factors of an FFT of one length, for any instruction set.
#pragma once

#include <complex>
#include <vector>

namespace phasor::convolution {

/// Each transform ends with one of this length, in registers. No vector holds more doubles.
inline constexpr int kLastRadix = 8;

struct FftPlan {
  using Factors = std::vector<std::complex<double>>;

  /// Splits each run of `length` values into `radix` shorter runs.
  struct Stage {
    int radix;
    int length;
    Factors twiddles;  ///< radix - 1 for each butterfly of a run.
  };

  int length;
  std::vector<Stage> stages;  ///< All but the last.
  Factors twist;              ///< exp(iπn / (2 length)).

  /// The plan for the shortest length from `least` up that transforms quickly. Plans are kept.
  static const FftPlan& at_least(int least);
};

}  // namespace phasor::convolution
