// Lets a part of a change through, as a selection does.
#pragma once

#include <cmath>

#include "image/loops.h"

namespace phasor {

/// Takes `changed` back to `original` as far as `shares` is below 1. Both have straight alpha last.
inline void mix(const ConstView& original, const ConstView& shares, const View& changed) {
  const int colors = changed.channels - 1;
  for_each_point(changed.rect, [&](int x, int y) {
    const float share = *shares.at(x, y);
    if (share == 1) return;
    const float* from = original.at(x, y);
    float* to = changed.at(x, y);
    const float alpha = std::lerp(from[colors], to[colors], share);
    const float weight = alpha > 0 ? share * to[colors] / alpha : 0;
    for (int c = 0; c < colors; ++c) to[c] = std::lerp(from[c], to[c], weight);
    to[colors] = alpha;
  });
}

}  // namespace phasor
