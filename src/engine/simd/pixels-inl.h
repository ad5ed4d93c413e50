// Moves a host's interleaved pixels into vectors and back. Compiled once for each target.
#if defined(PHASOR_PIXELS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PHASOR_PIXELS_INL_H
#undef PHASOR_PIXELS_INL_H
#else
#define PHASOR_PIXELS_INL_H
#endif

#include <algorithm>
#include <array>

#include "engine/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::simd::HWY_NAMESPACE {

/// A vector of pixels: the colours, then alpha.
template <int kColors>
using Pixels = std::array<Vector, kColors + 1>;

/// Hosts' rows have no slack, so a last, partial vector goes through a buffer.
template <int kColors>
HWY_INLINE Pixels<kColors> load_pixels(const float* from, int room) {
  constexpr int kChannels = kColors + 1;
  float padded[kChannels * kLanes];
  if (HWY_UNLIKELY(room < kLanes)) {
    std::ranges::fill(padded, 1);
    std::copy_n(from, room * kChannels, padded);
    from = padded;
  }
  Pixels<kColors> p;
  if constexpr (kChannels == 2) {
    LoadInterleaved2(kFloats, from, p[0], p[1]);
  } else if constexpr (kChannels == 4) {
    LoadInterleaved4(kFloats, from, p[0], p[1], p[2], p[3]);
  } else {
    for (int c = 0; c < kChannels; ++c) {
      float lanes[kLanes];
      for (int i = 0; i < kLanes; ++i) lanes[i] = from[i * kChannels + c];
      p[c] = load(lanes);
    }
  }
  return p;
}

template <int kColors>
HWY_INLINE void store_pixels(const Pixels<kColors>& p, float* to, int room) {
  constexpr int kChannels = kColors + 1;
  float padded[kChannels * kLanes];
  float* target = room < kLanes ? padded : to;
  if constexpr (kChannels == 2) {
    StoreInterleaved2(p[0], p[1], kFloats, target);
  } else if constexpr (kChannels == 4) {
    StoreInterleaved4(p[0], p[1], p[2], p[3], kFloats, target);
  } else {
    for (int c = 0; c < kChannels; ++c) {
      float lanes[kLanes];
      store(p[c], lanes);
      for (int i = 0; i < kLanes; ++i) target[i * kChannels + c] = lanes[i];
    }
  }
  if (HWY_UNLIKELY(room < kLanes)) std::copy_n(padded, room * kChannels, to);
}

/// 0 up to `low` and for NaN, 1 from `high` on, and straight between.
HWY_INLINE Vector ramp(Vector value, float low, float high) {
  const Vector share = (value - splat(low)) * splat(1 / (high - low));
  return IfThenElseZero(share > splat(0), Min(share, splat(1)));
}

}  // namespace phasor::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
