// Part of a picture in 8-bit linear levels, for the search for lamps.
#pragma once

#include <array>

#include "engine/lamps/bytes.h"
#include "image/source.h"

namespace phasor::lamps {

/// The level of white. Levels follow linear light, and are 0 where a pixel is transparent.
inline constexpr Byte kWhite = 200;
/// The level of all that is so far above white that nothing can have clipped it.
inline constexpr Byte kBeyondWhite = 255;

constexpr Byte level_of(double light) { return static_cast<Byte>(light * kWhite); }

struct Levels {
  explicit Levels(const Rect& rect)
      : colors{BytePlane(rect), BytePlane(rect), BytePlane(rect)}, lightness(rect), peak(rect) {}

  const Rect& rect() const { return peak.rect(); }

  std::array<BytePlane, 3> colors;  ///< Red, green and blue, up to kWhite.
  BytePlane lightness;              ///< (red + 2 green + blue) / 4.
  BytePlane peak;                   ///< The brightest channel, up to kBeyondWhite.
};

Levels read_levels(const Source& source, const Rect& rect);

}  // namespace phasor::lamps
