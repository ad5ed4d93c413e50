// What a file says that its samples mean. files/color works out what that is as light.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>

namespace phasor::files {

/// CIE x and y of red, green, blue and white. The default is sRGB's.
struct Primaries {
  std::array<double, 8> xy = {0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329};

  bool are_srgb() const {
    return std::ranges::equal(xy, Primaries().xy,
                              [](double a, double b) { return std::abs(a - b) < 0.002; });
  }

  /// Photoshop, for one, writes zeros where it has nothing to say.
  bool span_colors() const {
    const double area = (xy[2] - xy[0]) * (xy[5] - xy[1]) - (xy[4] - xy[0]) * (xy[3] - xy[1]);
    return std::isfinite(area) && std::abs(area) > 1e-3 && xy[6] > 0 && xy[7] > 0 &&
           xy[6] + xy[7] < 1;
  }
};

/// Colour as video states it, by the numbers of ITU-T H.273.
struct Cicp {
  int primaries = 1;
  int transfer = 13;
};

/// Each member counts before those below it.
struct ColorLabel {
  std::optional<Cicp> cicp = {};
  std::string profile = {};  ///< ICC.
  std::optional<Primaries> primaries = {};
  std::optional<double> gamma = {};  ///< From integer samples to light. Without it, sRGB's curve.

  bool empty() const { return !cicp && profile.empty() && !primaries && !gamma; }
};

}  // namespace phasor::files
