// What is counted of an area of a picture, in search of its lamps.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace phasor::lamps {

/// Red, green and blue, in linear light. White is 1.
using Color = std::array<float, 3>;

inline bool has_light(const Color& color) { return std::ranges::max(color) > 0; }

/// Means over the area's pixels. They are an array, so that sums of tallies vectorise.
struct Tally {
  enum Term {
    kRed,  // These three stop at white.
    kGreen,
    kBlue,
    kSurelyClipped,  ///< The next, squared for each pixel.
    kClipped,        ///< The share that is clipped in any channel.
    kBurnt,   ///< The same, but a pixel counts by the square of its share of clipped channels.
    kBurntX,  // kBurnt times the place, in pixels or in cells.
    kBurntY,
    kTerms,
  };

  std::array<float, kTerms> terms = {};

  float operator[](int term) const { return terms[term]; }

  void add(const float* other, float weight) {
    for (int i = 0; i < kTerms; ++i) terms[i] += weight * other[i];
  }

  /// The mean of how far the three channels are clipped.
  float mean_clipping() const { return std::sqrt(terms[kBurnt] * terms[kClipped]); }
  float lightness() const { return (terms[kRed] + terms[kGreen] + terms[kBlue]) / 3; }
};

}  // namespace phasor::lamps
