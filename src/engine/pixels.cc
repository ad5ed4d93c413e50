#include "engine/pixels.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/pixels.cc"
#include <hwy/foreach_target.h>

#include "engine/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::engine::HWY_NAMESPACE {
namespace {

// Leaves room for the highlight gain and for sums, well short of infinity.
constexpr float kBrightest = 1e30F;
// Below this, a blurred alpha is rounding noise, and no colour can be recovered from it.
constexpr float kFaintest = 1e-7F;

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

template <int kColors>
HWY_INLINE Vector brightest(const Pixels<kColors>& p) {
  if constexpr (kColors == 1) {
    return p[0];
  } else {
    const Vector color = Max(Max(p[0], p[1]), p[2]);
    return kColors == 4 ? Min(color, p[3]) : color;  // Black ink darkens whatever lies under it.
  }
}

/// E(m) / m.
HWY_INLINE Vector expansion(const Highlights& highlights, Vector m) {
  const Vector knee = splat(highlights.knee);
  m = Min(Max(m, splat(kFaintest)), splat(1));
  const Vector u = ZeroIfNegative(m - knee) * splat(1 / (1 - highlights.knee));
  return MulAdd(splat(highlights.gain - 1), u * u / m, splat(1));
}

/// m / e, where e = E(m).
HWY_INLINE Vector compression(const Highlights& highlights, Vector e) {
  const Vector knee = splat(highlights.knee);
  const Vector span = splat(1 - highlights.knee);
  e = Min(Max(e, splat(kFaintest)), splat(highlights.gain));
  const Vector excess = ZeroIfNegative(e - knee);
  // The root of (gain - 1) u² + span u = excess, in the form that does not cancel.
  const Vector root = Sqrt(MulAdd(splat(4 * (highlights.gain - 1)), excess, span * span));
  const Vector u = (excess + excess) / (span + root);
  return MulAdd(span, u, Min(e, knee)) / e;
}

template <int kColors>
Findings unpack_rows(const ConstView& pixels, const Highlights highlights, Sign sign,
                     std::span<const View> planes) {
  const Rect rect = pixels.rect;
  const int width = rect.x.size();
  const Vector signum = splat(sign == Sign::kPositive ? 1 : -1);
  Vector least_alpha = splat(1);
  Vector least_color = splat(0);
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    const float* from = pixels.row(y);
    float* to[kColors + 1];
    for (int c = 0; c <= kColors; ++c) to[c] = planes[c].at(rect.x.begin, y);
    for (int x = 0; x < width; x += kLanes) {
      Pixels<kColors> p = load_pixels<kColors>(from + x * (kColors + 1), width - x);
      for (Vector& channel : p) channel = IfThenElseZero(IsFinite(channel), channel);
      const Vector alpha = Min(Max(p[kColors], splat(0)), splat(1));
      Vector scale = alpha * signum;
      if (highlights.active()) scale *= expansion(highlights, brightest<kColors>(p));
      for (int c = 0; c < kColors; ++c) {
        const Vector light = p[c] * scale;
        least_color = Min(least_color, light);
        store(Min(Max(light, splat(0)), splat(kBrightest)), to[c] + x, width - x);
      }
      least_alpha = Min(least_alpha, alpha);
      store(alpha, to[kColors] + x, width - x);
    }
  }
  return {!AllTrue(kFloats, least_alpha == splat(1)), !AllFalse(kFloats, least_color < splat(0))};
}

template <int kColors>
void pack_rows(std::span<const ConstView> planes, const Highlights highlights, const View& pixels) {
  const Rect rect = pixels.rect;
  const int width = rect.x.size();
  const int count = static_cast<int>(planes.size());
  assert(count == kColors || count == kColors + 1 || count == 2 * kColors + 1);
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    const float* from[2 * kColors + 1] = {};
    for (int c = 0; c < count; ++c) from[c] = planes[c].at(rect.x.begin, y);
    float* to = pixels.row(y);
    for (int x = 0; x < width; x += kLanes) {
      Pixels<kColors> p;
      for (int c = 0; c < kColors; ++c) p[c] = Max(load(from[c] + x), splat(0));
      p[kColors] = splat(1);
      if (count > kColors + 1) {
        for (int c = 0; c < kColors; ++c) p[c] -= Max(load(from[kColors + 1 + c] + x), splat(0));
      }
      if (count > kColors) {
        const Vector alpha = load(from[kColors] + x);
        const auto visible = alpha > splat(kFaintest);
        const Vector scale = IfThenElseZero(visible, splat(1) / alpha);
        for (int c = 0; c < kColors; ++c) p[c] *= scale;
        p[kColors] = IfThenElseZero(visible, Min(alpha, splat(1)));
      }
      if (highlights.active()) {
        const Vector scale = compression(highlights, brightest<kColors>(p));
        for (int c = 0; c < kColors; ++c) p[c] *= scale;
      }
      store_pixels<kColors>(p, to + x * (kColors + 1), width - x);
    }
  }
}

}  // namespace

Findings unpack_any(const ConstView& pixels, ColorModel model, const Highlights& highlights,
                    Sign sign, std::span<const View> planes) {
  const auto rows = model == ColorModel::kGrey  ? unpack_rows<1>
                    : model == ColorModel::kRgb ? unpack_rows<3>
                                                : unpack_rows<4>;
  return rows(pixels, highlights, sign, planes);
}

void pack_any(std::span<const ConstView> planes, ColorModel model, const Highlights& highlights,
              const View& pixels) {
  const auto rows = model == ColorModel::kGrey  ? pack_rows<1>
                    : model == ColorModel::kRgb ? pack_rows<3>
                                                : pack_rows<4>;
  rows(planes, highlights, pixels);
}

}  // namespace phasor::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::engine {

HWY_EXPORT(unpack_any);
HWY_EXPORT(pack_any);

Findings unpack(const ConstView& pixels, ColorModel model, const Highlights& highlights, Sign sign,
                std::span<const View> planes) {
  return HWY_DYNAMIC_DISPATCH(unpack_any)(pixels, model, highlights, sign, planes);
}

void pack(std::span<const ConstView> planes, ColorModel model, const Highlights& highlights,
          const View& pixels) {
  HWY_DYNAMIC_DISPATCH(pack_any)(planes, model, highlights, pixels);
}

}  // namespace phasor::engine
#endif
