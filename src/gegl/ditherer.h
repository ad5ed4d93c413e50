// Rounds light to a format of 8 bits with dither, which babl cannot do.
#pragma once

#include <babl/babl.h>

#include <cstdint>
#include <vector>

#include "image/view.h"

namespace phasor::op {

/// It inverts the light that babl gives for each level, so a pixel that was read and not changed
/// keeps its levels under any profile. babl's own curves to floats are a level off near black.
/// Threads may share it.
class Ditherer {
 public:
  /// Whether a format holds RGB or grey in 8 bits.
  static bool suits(const Babl* format);

  explicit Ditherer(const Babl* format);

  /// That of round()'s result: the same levels, and alpha.
  const Babl* byte_format() const { return byte_format_; }

  /// `light` is in the working format. Alpha is not dithered.
  std::vector<std::uint8_t> round(const ConstView& light) const;

 private:
  const Babl* byte_format_;
  std::vector<float> curves_;  ///< A table for each colour, one after another.
};

}  // namespace phasor::op
