#include "engine/depth/lay.h"

#include <hwy/cache_control.h>

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/depth/lay.cc"
#include <hwy/foreach_target.h>

#include "engine/depth/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::depth::HWY_NAMESPACE {
namespace {

constexpr float kLeastCoverage = 1e-6F;
// Thresholds above rounding error, and below anything visible.
constexpr float kLeastEmptySpace = 1e-4F;
constexpr float kFaintestTrace = 1e-5F;

template <bool kTranslucent>
HWY_INLINE void lay_pixels(const BlurredLayer& blurred, Gaps gaps,
                           std::span<const View> accumulator) {
  const Rect rect = blurred.layer[0].rect;
  const float least_known = blurred.least_known;
  const int width = rect.x.size();
  const int count = static_cast<int>(accumulator.size());
  const bool fills_gaps = gaps == Gaps::kFill && blurred.behind.size() > 1;
  const Rows<const float> front(blurred.layer, rect);
  const Rows<const float> back(blurred.behind, rect);
  const Rows<const float> empty_space(std::span(blurred.empty_space, kTranslucent ? 1 : 0), rect);
  const Rows<float> to(accumulator, rect);
  for (int y = 0; y < rect.y.size(); ++y) {
    const int ahead = std::min(y + kRowsAhead, rect.y.size() - 1);
    for (int x = 0; x < width; x += kLanes) {
      const Vector a = load_positive(front.at(0, x, y));
      const Vector empty = kTranslucent ? load_positive(empty_space.at(0, x, y)) : splat(0);
      // Over empty space, a premultiplied layer can emit light with no coverage.
      const auto present = Or(a > splat(0), empty > splat(kLeastEmptySpace));
      if (AllFalse(kFloats, present)) continue;
      for (int p = 0; p < count; ++p) hwy::Prefetch(to.at(p, x, ahead));
      const Vector sum = a + load_positive(back.at(0, x, y)) + empty;
      const Vector known = Max(sum, splat(least_known));
      const Vector scale = IfThenElseZero(present, splat(1) / known);
      const Vector clear = IfThenElse(present, (known - a) * scale, splat(1));
      const Vector gap = unit(splat(1) - load(to.at(0, x, y), width - x)) * scale;
      // Fades in with a, so that the filled gap has no hard edge.
      const Vector stand_in = gap * unit(a * splat(1 / kLeastKnown));
      Vector trace = splat(0);
      for (int p = 0; p < count; ++p) {
        const Vector own = load_positive(front.at(p, x, y));
        Vector laid = MulAdd(scale, own, clear * load(to.at(p, x, y), width - x));
        if (fills_gaps) laid = MulAdd(stand_in, load_positive(back.at(p, x, y)), laid);
        store(laid, to.at(p, x, y), width - x);
        trace += own;
      }
      if (kTranslucent && gaps == Gaps::kFill) {
        // Wherever the layer contributed anything, empty space fills the remaining gap.
        const Vector reached = unit(trace / Max(sum * splat(kFaintestTrace), splat(1e-30F)));
        store(MulAdd(gap * reached, empty, load(to.at(0, x, y), width - x)), to.at(0, x, y),
              width - x);
      }
    }
  }
}

}  // namespace

void lay_rows(const BlurredLayer& blurred, Gaps gaps, std::span<const View> accumulator) {
  if (blurred.empty_space == nullptr) return lay_pixels<false>(blurred, gaps, accumulator);
  lay_pixels<true>(blurred, gaps, accumulator);
}

void peel_rows(const BlurredLayer& blurred, const View& transmission, const View& gain) {
  const Rect rect = blurred.layer[0].rect;
  const float least_known = blurred.least_known;
  const int width = rect.x.size();
  const int left = rect.x.begin;
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const Vector a = load_positive(blurred.layer[0].row(y) + x);
      Vector sum = a + load_positive(blurred.behind[0].row(y) + x);
      if (blurred.empty_space != nullptr) sum += load_positive(blurred.empty_space->row(y) + x);
      const Vector known = Max(sum, splat(least_known));
      const Vector factor = load(transmission.at(left + x, y), width - x) / known;
      store(factor, gain.at(left + x, y), width - x);
      store(factor * (known - a), transmission.at(left + x, y), width - x);
    }
  }
}

void lay_band_rows(std::span<const ConstView> band, std::span<const View> accumulator) {
  const Rect rect = band[0].rect;
  const int width = rect.x.size();
  const int count = static_cast<int>(accumulator.size());
  const bool fills_gaps = band.size() > accumulator.size();
  const Rows<const float> bare(band.first(count), rect);
  const Rows<const float> filled(band.subspan(count), rect);
  const Rows<float> to(accumulator, rect);
  for (int y = 0; y < rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const Vector cover = load(bare.at(0, x, y));
      if (AllTrue(kFloats, (fills_gaps ? load(filled.at(0, x, y)) : cover) == splat(0))) continue;
      const Vector clear = Max(splat(1) - cover, splat(0));
      const Vector gap = unit(splat(1) - load(to.at(0, x, y), width - x));
      for (int p = 0; p < count; ++p) {
        const Vector own = load(bare.at(p, x, y));
        Vector laid = MulAdd(clear, load(to.at(p, x, y), width - x), own);
        if (fills_gaps) laid = MulAdd(gap, load(filled.at(p, x, y)) - own, laid);
        store(laid, to.at(p, x, y), width - x);
      }
    }
  }
}

void add_light_rows(std::span<const ConstView> light, const ConstView& gain,
                    std::span<const View> accumulator) {
  const Rect rect = light[0].rect;
  const int width = rect.x.size();
  for (std::size_t p = 0; p < light.size(); ++p) {
    for (int y = rect.y.begin; y < rect.y.end; ++y) {
      const float* from = light[p].row(y);
      const float* factors = gain.at(rect.x.begin, y);
      float* to = accumulator[p].at(rect.x.begin, y);
      for (int x = 0; x < width; x += kLanes) {
        const Vector value = load_positive(from + x);
        if (AllTrue(kFloats, value == splat(0))) continue;
        store(MulAdd(value, load(factors + x), load(to + x, width - x)), to + x, width - x);
      }
    }
  }
}

void finish_rows(std::span<const ConstView> own, std::span<const View> accumulator) {
  const Rect rect = accumulator[0].rect;
  const int width = rect.x.size();
  const Rows<const float> fallback(own, rect);
  const Rows<float> to(accumulator, rect);
  for (int y = 0; y < rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const Vector coverage = Max(load(to.at(0, x, y), width - x), splat(kLeastCoverage));
      const Vector lacking = coverage - load(to.at(0, x, y), width - x);
      const bool lacks = !AllTrue(kFloats, lacking == splat(0));
      for (int p = 1; p < static_cast<int>(accumulator.size()); ++p) {
        Vector light = load(to.at(p, x, y), width - x);
        if (lacks) light = MulAdd(lacking, load(fallback.at(p - 1, x, y)), light);
        store(light / coverage, to.at(p, x, y), width - x);
      }
    }
  }
}

}  // namespace phasor::depth::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::depth {

HWY_EXPORT(lay_rows);
HWY_EXPORT(peel_rows);
HWY_EXPORT(lay_band_rows);
HWY_EXPORT(add_light_rows);
HWY_EXPORT(finish_rows);

void lay_over(const BlurredLayer& blurred, Gaps gaps, std::span<const View> accumulator) {
  HWY_DYNAMIC_DISPATCH(lay_rows)(blurred, gaps, accumulator);
}

void peel(const BlurredLayer& blurred, const View& transmission, const View& gain) {
  HWY_DYNAMIC_DISPATCH(peel_rows)(blurred, transmission, gain);
}

void lay_band_over(std::span<const ConstView> band, std::span<const View> accumulator) {
  HWY_DYNAMIC_DISPATCH(lay_band_rows)(band, accumulator);
}

void add_light(std::span<const ConstView> light, const ConstView& gain,
               std::span<const View> accumulator) {
  HWY_DYNAMIC_DISPATCH(add_light_rows)(light, gain, accumulator);
}

void normalize(std::span<const ConstView> own, std::span<const View> accumulator) {
  HWY_DYNAMIC_DISPATCH(finish_rows)(own, accumulator);
}

}  // namespace phasor::depth
#endif
