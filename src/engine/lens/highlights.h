// Gives clipped lights back some of the brightness that the camera could not record.
#pragma once

#include <algorithm>
#include <cmath>

namespace phasor::lens {

/// Before the blur, a pixel whose brightest channel is m is scaled so that this becomes
///
///     E(m) = m + (gain - 1) u²,  u = (m - knee) / (1 - knee),  for knee < m < 1,
///
/// and gain × m from 1 up. After the blur, the inverse of E is applied in the same way. All
/// channels scale alike, so hue is kept, and a flat area comes back as it was.
struct Highlights {
  float gain = 1;
  float knee = 0.5F;

  /// From the operations' properties. `threshold` is a lightness, as sRGB encodes it.
  static Highlights from_settings(double boost, double threshold) {
    constexpr double kMostStops = 7;
    constexpr double kHighestKnee = 0.98;  // A steeper curve would make grain sparkle.
    const double linear =
        threshold <= 0.04045 ? threshold / 12.92 : std::pow((threshold + 0.055) / 1.055, 2.4);
    return {static_cast<float>(std::exp2(kMostStops * boost)),
            static_cast<float>(std::min(linear, kHighestKnee))};
  }

  bool active() const { return gain > 1; }

  bool operator==(const Highlights&) const = default;
};

}  // namespace phasor::lens
