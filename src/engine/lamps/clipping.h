// The passes over a picture's pixels: counting what is clipped, and adding light there.
#pragma once

#include "image/source.h"

namespace phasor::lamps {

/// A channel counts as clipped by the fourth power of its way from the first of these to the
/// second. So a pixel that brightens, or is resampled, never changes sides at once.
inline constexpr float kFirstClipped = 0.6F;
inline constexpr float kFullyClipped = 0.97F;
/// One that is less clipped than this gains nothing itself, or a pale wall would blotch beside a
/// white.
inline constexpr float kFirstGaining = 0.2F;
/// A pixel counts as beyond white by the way of its brightest channel between these.
inline constexpr float kFirstBeyondWhite = 1.15F;
inline constexpr float kFullyBeyondWhite = 1.3F;

/// Adds each pixel's terms of a Tally to its cell, with places in pixels, and returns how many
/// pixels are beyond white. Pixel (0, 0) is the corner of cell (0, 0). Transparency counts as
/// darkness, and so do values that are not finite.
float add_to_cells(const ConstView& pixels, bool premultiplied, int side, const View& cells);

/// What the clipped pixels of some rows gain.
struct Wash {
  /// Four for each pixel, and the same in every row: red, green and blue by the mean of how far its
  /// channels are clipped, and then what each gains by its own.
  const float* gains;
  ConstView shares;  ///< Of that, which each pixel takes.
  /// The pixels as they were, or if `is_clipping`, what clipping_of() gave for them.
  ConstView original;
  bool is_clipping;
  bool premultiplied;
};

void add_wash(const Wash& wash, const View& pixels);

/// How far red, green and blue are clipped enough to gain, with an alpha of 1.
Source clipping_of(const Source& source);

}  // namespace phasor::lamps
