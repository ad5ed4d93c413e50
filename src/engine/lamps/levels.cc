#include "engine/lamps/levels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/lamps/levels.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/pixels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::lamps::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

constexpr int kRun = 256;

/// Red, green and blue levels in the low bytes of a word.
template <int kColors>
HWY_INLINE auto quantize(const Pixels<kColors>& p, bool premultiplied) {
  const Vector alpha = ramp(p[kColors], 0, 1);
  Vector scale =
      premultiplied ? IfThenElseZero(alpha > splat(0.5F), splat(kWhite)) : alpha * splat(kWhite);
  if constexpr (kColors == 4) scale *= p[3];  // Black ink darkens whatever lies under it.
  const auto level = [&](int c) {
    const Vector value = p[kColors == 1 ? 0 : c] * scale;
    const auto is_light = And(IsFinite(value), value > splat(0));
    return NearestInt(Min(IfThenElseZero(is_light, value), splat(kBeyondWhite)));
  };
  return Or(level(0), Or(hn::ShiftLeft<8>(level(1)), hn::ShiftLeft<16>(level(2))));
}

HWY_INLINE void split(const std::int32_t* HWY_RESTRICT words, int count, Byte* HWY_RESTRICT reds,
                      Byte* HWY_RESTRICT greens, Byte* HWY_RESTRICT blues,
                      Byte* HWY_RESTRICT lightness, Byte* HWY_RESTRICT peaks) {
  for (int i = 0; i < count; ++i) {
    const Byte red = words[i];
    const Byte green = words[i] >> 8;
    const Byte blue = words[i] >> 16;
    peaks[i] = std::max(std::max(red, green), blue);
    reds[i] = std::min(red, kWhite);
    greens[i] = std::min(green, kWhite);
    blues[i] = std::min(blue, kWhite);
    lightness[i] = (((reds[i] + blues[i] + 1) >> 1) + greens[i] + 1) >> 1;
  }
}

template <int kColors>
void quantize_rows(const ConstView& pixels, bool premultiplied, Levels& levels) {
  std::int32_t words[kRun] = {};
  for (const Range run : cut(pixels.rect.x, kRun)) {
    for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
      const float* from = pixels.at(run.begin, y);
      for (int x = 0; x < run.size(); x += kLanes) {
        const Pixels<kColors> p = load_pixels<kColors>(from + x * (kColors + 1), run.size() - x);
        StoreU(quantize<kColors>(p, premultiplied), hn::RebindToSigned<Floats>(), words + x);
      }
      const auto in = [&](BytePlane& plane) { return plane.at(run.begin, y); };
      split(words, run.size(), in(levels.colors[0]), in(levels.colors[1]), in(levels.colors[2]),
            in(levels.lightness), in(levels.peak));
    }
  }
}

}  // namespace

void quantize_any(const ConstView& pixels, bool premultiplied, Levels& levels) {
  const auto rows = pixels.channels == 2   ? quantize_rows<1>
                    : pixels.channels == 4 ? quantize_rows<3>
                                           : quantize_rows<4>;
  rows(pixels, premultiplied, levels);
}

}  // namespace phasor::lamps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::lamps {

HWY_EXPORT(quantize_any);

Levels read_levels(const Source& source, const Rect& rect) {
  Levels levels(rect);
  source.read(rect, [&](const ConstView& pixels) {
    HWY_DYNAMIC_DISPATCH(quantize_any)(pixels, source.premultiplied, levels);
  });
  return levels;
}

}  // namespace phasor::lamps
#endif
