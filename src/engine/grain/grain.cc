#include "engine/grain/grain.h"

#include <cmath>
#include <numbers>
#include <optional>
#include <span>

#include "engine/grain/texture.h"
#include "image/padding.h"
#include "image/plane.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/grain/grain.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/pixels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::grain::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

/// Chris Wellons's "lowbias32" multipliers, in a hash in which each bit stirs all others.
HWY_INLINE std::uint32_t hash(std::uint32_t bits) {
  bits = (bits ^ bits >> 16) * 0x7FEB352DU;
  bits = (bits ^ bits >> 15) * 0x846CA68BU;
  return bits ^ bits >> 16;
}

/// Noise of mean 0 and deviation 1 that depends only on `key` and the place. Each value is the sum
/// of four random bytes, which is nearly normal.
void fill_with_white_noise(std::uint32_t key, const View& out) {
  constexpr int kMean = 2 * 255;
  const float scale = 1 / std::sqrt((256 * 256 - 1) / 3.0F);
  const int width = out.rect.x.size();
  for (int y = out.rect.y.begin; y < out.rect.y.end; ++y) {
    const std::uint32_t start = hash(key + y) + out.rect.x.begin;
    const std::uint32_t twist = hash(~key + y);  // Or one row could be another, shifted.
    float* to = out.row(y);
    for (int x = 0; x < width; ++x) {
      const std::uint32_t bits = hash((start + x) * 0x9E3779B1U ^ twist);
      const std::uint32_t pairs = (bits & 0x00FF00FFU) + (bits >> 8 & 0x00FF00FFU);
      to[x] = scale * (static_cast<int>((pairs & 0xFFFFU) + (pairs >> 16)) - kMean);
    }
  }
}

/// Convolves along the axis on which neighbours lie `step` floats apart in `from`.
void filter(std::span<const float> taps, const ConstView& from, std::ptrdiff_t step,
            const View& to) {
  const int width = to.rect.x.size();
  for (int y = to.rect.y.begin; y < to.rect.y.end; ++y) {
    const float* first = from.at(to.rect.x.begin, y) - std::ssize(taps) / 2 * step;
    for (int x = 0; x < width; x += kLanes) {
      Vector sum = splat(0);
      for (int i = 0; i < std::ssize(taps); ++i)
        sum = MulAdd(splat(taps[i]), load(first + x + i * step), sum);
      store(sum, to.row(y) + x, width - x);
    }
  }
}

/// If it `repeats` some columns, the noise beyond them is theirs.
Plane make_noise(std::uint32_t key, std::span<const float> taps, std::optional<Range> repeats,
                 const Rect& rect) {
  const int reach = static_cast<int>(taps.size()) / 2;
  Plane white(rect.grown({reach, reach}));
  read_repeated({repeats.value_or(white.rect().x), white.rect().y},
                [key](std::span<const View> part) { fill_with_white_noise(key, part[0]); },
                {{white.view()}});
  if (reach == 0) return white;
  Plane across(rect.grown({0, reach}));
  filter(taps, white.view(), 1, across.view());
  Plane noise(rect);
  filter(taps, across.view(), across.view().stride, noise.view());
  return noise;
}

/// (sqrt(light - a²) + a noise)², whose mean is `light` and which is never negative. The amplitude
/// `a` yields near black and white, where a camera's noise is clipped too.
HWY_INLINE Vector roughen(Vector light, Vector white_root, Vector amplitude, Vector noise) {
  const Vector positive = ZeroIfNegative(light);
  const Vector root = Sqrt(positive);
  const Vector a = Min(amplitude, splat(0.5F) * Min(root, Abs(white_root - root)));
  const Vector base = Sqrt(ZeroIfNegative(positive - a * a));
  return light + a * ((base + base) * noise + a * (noise * noise - splat(1)));
}

template <int kColors>
void add_rows(const Grain& grain, std::span<const Plane> noise, const ConstView& defocus,
              bool premultiplied, const View& pixels) {
  // Each channel takes the fields' mean, and some of its own field's difference from that.
  const Vector own = splat(grain.color);
  const Vector shared = splat(std::sqrt(kColors - grain.color * grain.color * (kColors - 1)));
  const Vector grain_area = splat(grain.size * grain.size / std::numbers::pi);
  const int left = pixels.rect.x.begin;
  const int width = pixels.rect.x.size();
  for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
    for (int x = 0; x < width; x += kLanes) {
      float* at = pixels.row(y) + x * (kColors + 1);
      Pixels<kColors> p = load_pixels<kColors>(at, width - x);
      const Vector white_root = premultiplied ? Sqrt(ZeroIfNegative(p[kColors])) : splat(1);
      // A disc that holds n grains leaves about 1 / (n + 1) of their variance.
      const Vector radius = load(defocus.row(y) + x);
      const Vector taken = radius * radius / MulAdd(radius, radius, grain_area);
      const Vector amplitude = splat(grain.deviation) * Sqrt(taken) * white_root;

      Vector fields[kColors];
      Vector mean = splat(0);
      for (int c = 0; c < kColors; ++c) {
        fields[c] = load(noise[c].view().at(left + x, y));
        mean = MulAdd(fields[c], splat(1.0F / kColors), mean);
      }
      for (int c = 0; c < kColors; ++c)
        p[c] = roughen(p[c], white_root, amplitude, shared * mean + own * (fields[c] - mean));
      store_pixels<kColors>(p, at, width - x);
    }
  }
}

}  // namespace

void add_grain(const Grain& grain, std::span<const float> taps, std::optional<Range> repeats,
               const ConstView& defocus, bool premultiplied, const View& pixels) {
  Planes noise;
  for (int c = 0; c < pixels.channels - 1; ++c)
    noise.push_back(make_noise(hash(hash(grain.seed) + c), taps, repeats, pixels.rect));
  const auto rows = pixels.channels == 2   ? add_rows<1>
                    : pixels.channels == 4 ? add_rows<3>
                                           : add_rows<4>;
  rows(grain, noise, defocus, premultiplied, pixels);
}

}  // namespace phasor::grain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::grain {

HWY_EXPORT(add_grain);

Grain Grain::reduced(double scale) const {
  if (scale >= 1) return *this;
  // Averaging makes the grains wider, as any blur does, and fainter by as much.
  const double widened = std::sqrt(size * size + 1 / (scale * scale) - 1);
  return {deviation * size / widened, widened * scale, color, seed, wraps};
}

Sink with_grain(const Sink& sink, const Source& source, const Grain& grain,
                const depth::DefocusReader& defocus) {
  const auto add = [grain, defocus, taps = grain_taps(grain.size),
                    repeats = grain.wraps ? std::optional(source.extent.x) : std::nullopt,
                    premultiplied = source.premultiplied](const View& pixels) {
    constexpr Size kFitsCache = {256, 64};
    for (const Rect& piece : cut(pixels.rect, kFitsCache)) {
      Plane radii(piece);
      defocus(radii.view());
      HWY_DYNAMIC_DISPATCH(add_grain)
      (grain, taps, repeats, radii.view(), premultiplied, pixels.crop(piece));
    }
  };
  return [sink, add](const Rect& rect, const std::function<void(const View&)>& write) {
    sink(rect, [&](const View& pixels) {
      write(pixels);
      add(pixels);
    });
  };
}

}  // namespace phasor::grain
#endif
