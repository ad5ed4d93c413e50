// How pixels lie in a file's rows, once they are decompressed.
#pragma once

#include <cstddef>
#include <cstdint>

#include "image/source.h"

namespace phasor::files {

/// In the processor's byte order.
enum class Sample { kU8, kU16, kU32, kHalf, kFloat, kDouble };

constexpr bool is_floating(Sample sample) { return sample >= Sample::kHalf; }

constexpr std::size_t size_of(Sample sample) {
  constexpr std::size_t kSizes[] = {1, 2, 4, 2, 4, 8};
  return kSizes[static_cast<int>(sample)];
}

/// A pixel is its colours, then alpha if there is any. CMYK samples are amounts of ink.
struct Layout {
  ColorModel model = ColorModel::kRgb;
  Sample sample = Sample::kU8;
  bool has_alpha = false;
  bool premultiplied = false;
  /// The integer that stands for 1, if it is not the type's largest: 1023 for ten bits.
  std::uint32_t top = 0;

  int colors() const { return color_count(model); }
  int channels() const { return colors() + (has_alpha ? 1 : 0); }
  std::size_t pixel_bytes() const { return channels() * size_of(sample); }

  /// The sample that stands for 1.
  double white() const {
    if (is_floating(sample)) return 1;
    return top != 0 ? top : static_cast<double>((std::uint64_t{1} << 8 * size_of(sample)) - 1);
  }
};

}  // namespace phasor::files
