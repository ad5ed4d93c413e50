// Hides the bands that rounding to 8 bits leaves in a smooth picture.
#pragma once

#include <algorithm>
#include <cstdint>

namespace phasor {

/// In levels. Under a half, so that a value at a level keeps it in spite of a float's errors.
inline constexpr float kDitherAmplitude = 15.0F / 32;

/// What to add to the pixel at (x, y) of the picture before rounding it, in levels. The same for
/// all its colours, so that grey stays grey.
///
/// This is the R2 sequence: the fractional part of x / p + y / p², where p³ = p + 1. Its values are
/// spread evenly over any small patch, row or column. A loop over x vectorises.
constexpr float dither_at(int x, int y) {
  constexpr std::uint32_t kAcross = 0xC13FA9A9;  // Fractions of 2³², so that overflow wraps them.
  constexpr std::uint32_t kDown = 0x91E10DA6;
  const auto phase = static_cast<std::int32_t>(static_cast<std::uint32_t>(x) * kAcross +
                                               static_cast<std::uint32_t>(y) * kDown);
  return static_cast<float>(phase) * (kDitherAmplitude / 0x1p31F);
}

/// A value from 0 to 1 in 8 bits, rounded after adding `dither` levels. Any other value is clipped,
/// and NaN gives 0.
constexpr std::uint8_t to_byte(float value, float dither) {
  return static_cast<std::uint8_t>(std::min(std::max(0.0F, 255 * value + (dither + 0.5F)), 255.0F));
}

}  // namespace phasor
