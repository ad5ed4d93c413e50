#include "engine/lens/pixels.h"

#include <hwy/cache_control.h>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/lens/pixels.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/pixels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::lens::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

// Leaves room for the highlight gain and for sums, well short of infinity.
constexpr float kBrightest = 1e30F;
// Below this, a blurred alpha is rounding noise, and no colour can be recovered from it.
constexpr float kFaintest = 1e-7F;
constexpr int kFloatsInLine = 16;  // Of the cache.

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

/// The brightest channel as it would be without alpha.
template <int kColors>
HWY_INLINE Vector level(const Pixels<kColors>& p, bool premultiplied) {
  const Vector m = brightest<kColors>(p);
  return premultiplied ? m / Min(Max(p[kColors], splat(kFaintest)), splat(1)) : m;
}

template <int kColors>
Findings unpack_rows(const ConstView& pixels, const Highlights highlights, Sign sign,
                     std::span<const View> planes, bool premultiplied) {
  const Rect rect = pixels.rect;
  const int width = rect.x.size();
  const Vector signum = splat(sign == Sign::kPositive ? 1 : -1);
  Vector least_alpha = splat(1);
  Vector least_color = splat(0);
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    const float* from = pixels.row(y);
    const float* ahead = pixels.row(std::min(y + 2, rect.y.end - 1));
    float* to[kColors + 1];
    for (int c = 0; c <= kColors; ++c) to[c] = planes[c].at(rect.x.begin, y);
    for (int x = 0; x < width; x += kLanes) {
      for (int i = 0; i < kLanes * (kColors + 1); i += kFloatsInLine)
        hwy::Prefetch(ahead + x * (kColors + 1) + i);
      Pixels<kColors> p = load_pixels<kColors>(from + x * (kColors + 1), width - x);
      for (Vector& channel : p) channel = IfThenElseZero(IsFinite(channel), channel);
      const Vector alpha = Min(Max(p[kColors], splat(0)), splat(1));
      Vector scale = premultiplied ? signum : alpha * signum;
      if (highlights.active()) scale *= expansion(highlights, level<kColors>(p, premultiplied));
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
void pack_rows(std::span<const ConstView> planes, const Highlights highlights, const View& pixels,
               bool premultiplied) {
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
        const Vector scale = premultiplied ? splat(1) : IfThenElseZero(visible, splat(1) / alpha);
        for (int c = 0; c < kColors; ++c) p[c] *= scale;
        p[kColors] = IfThenElseZero(visible, Min(alpha, splat(1)));
      }
      if (highlights.active()) {
        const Vector scale = compression(highlights, level<kColors>(p, premultiplied));
        for (int c = 0; c < kColors; ++c) p[c] *= scale;
      }
      store_pixels<kColors>(p, to + x * (kColors + 1), width - x);
    }
  }
}

template <int kColors>
void curve_rows(const Highlights highlights, bool inverse, const View& pixels) {
  const int width = pixels.rect.x.size();
  for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
    for (int x = 0; x < width; x += kLanes) {
      float* at = pixels.row(y) + x * (kColors + 1);
      Pixels<kColors> p = load_pixels<kColors>(at, width - x);
      for (Vector& channel : p) channel = IfThenElseZero(IsFinite(channel), channel);
      const Vector m = brightest<kColors>(p);
      const Vector scale = inverse ? compression(highlights, m) : expansion(highlights, m);
      for (int c = 0; c < kColors; ++c) p[c] = Min(p[c] * scale, splat(kBrightest));
      store_pixels<kColors>(p, at, width - x);
    }
  }
}

}  // namespace

void curve_any(const Highlights& highlights, bool inverse, const View& pixels) {
  const auto rows = pixels.channels == 2   ? curve_rows<1>
                    : pixels.channels == 4 ? curve_rows<3>
                                           : curve_rows<4>;
  if (highlights.active()) rows(highlights, inverse, pixels);
}

Findings unpack_any(const ConstView& pixels, ColorModel model, const Highlights& highlights,
                    Sign sign, std::span<const View> planes, bool premultiplied) {
  const auto rows = model == ColorModel::kGrey  ? unpack_rows<1>
                    : model == ColorModel::kRgb ? unpack_rows<3>
                                                : unpack_rows<4>;
  return rows(pixels, highlights, sign, planes, premultiplied);
}

void pack_any(std::span<const ConstView> planes, ColorModel model, const Highlights& highlights,
              const View& pixels, bool premultiplied) {
  const auto rows = model == ColorModel::kGrey  ? pack_rows<1>
                    : model == ColorModel::kRgb ? pack_rows<3>
                                                : pack_rows<4>;
  rows(planes, highlights, pixels, premultiplied);
}

}  // namespace phasor::lens::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::lens {

HWY_EXPORT(unpack_any);
HWY_EXPORT(pack_any);
HWY_EXPORT(curve_any);

Findings unpack(const ConstView& pixels, ColorModel model, const Highlights& highlights, Sign sign,
                std::span<const View> planes, bool premultiplied) {
  return HWY_DYNAMIC_DISPATCH(unpack_any)(pixels, model, highlights, sign, planes, premultiplied);
}

void pack(std::span<const ConstView> planes, ColorModel model, const Highlights& highlights,
          const View& pixels, bool premultiplied) {
  HWY_DYNAMIC_DISPATCH(pack_any)(planes, model, highlights, pixels, premultiplied);
}

void expand(const Highlights& highlights, const View& pixels) {
  HWY_DYNAMIC_DISPATCH(curve_any)(highlights, false, pixels);
}

void compress(const Highlights& highlights, const View& pixels) {
  HWY_DYNAMIC_DISPATCH(curve_any)(highlights, true, pixels);
}

}  // namespace phasor::lens
#endif
