#include "engine/lamps/clipping.h"

#include "engine/lamps/tally.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/lamps/clipping.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/pixels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::lamps::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

constexpr int kRun = 256;

/// Red, green and blue over black, and then the brightest of them.
template <int kColors>
HWY_INLINE Pixels<3> load_light(const float* from, int room, bool premultiplied) {
  const Pixels<kColors> p = load_pixels<kColors>(from, room);
  const Vector alpha = ramp(p[kColors], 0, 1);
  Vector scale = premultiplied ? ramp(alpha, 0.5F, 1) : alpha;
  if constexpr (kColors == 4) scale *= p[3];  // Black ink darkens whatever lies under it.
  Pixels<3> light;
  for (int c = 0; c < 3; ++c) {
    const Vector value = p[kColors == 1 ? 0 : c] * scale;
    light[c] = IfThenElseZero(And(IsFinite(value), value > splat(0)), value);
  }
  light[3] = Max(Max(light[0], light[1]), light[2]);
  return light;
}

HWY_INLINE Vector clipped(Vector light) {
  const Vector way = ramp(light, kFirstClipped, kFullyClipped);
  return way * way * (way * way);
}

/// Red, green and blue as far as they gain light where they are, and 1.
HWY_INLINE Pixels<3> gaining(const Pixels<3>& light) {
  const auto share = [](Vector value) { return ramp(clipped(value), kFirstGaining, 1); };
  return {share(light[0]), share(light[1]), share(light[2]), splat(1)};
}

/// Sums one vector's width of columns over all rows, into the two halves of a Tally for each
/// column. Returns whether anything is clipped.
template <int kColors>
HWY_INLINE bool sum_columns(const ConstView& pixels, int x, bool premultiplied, float* colors,
                            float* clips, Vector& beyond) {
  Pixels<3> sums = {splat(0), splat(0), splat(0), splat(0)};
  Vector any = splat(0);
  Vector burnt = splat(0);
  Vector burnt_y = splat(0);
  for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
    const Pixels<3> light =
        load_light<kColors>(pixels.at(x, y), pixels.rect.x.end - x, premultiplied);
    for (int c = 0; c < 3; ++c) sums[c] += Min(light[c], splat(1));
    if (AllTrue(kFloats, light[3] <= splat(kFirstClipped))) continue;
    const Vector most = clipped(light[3]);
    const Vector mean =
        (clipped(light[0]) + clipped(light[1]) + clipped(light[2])) * splat(1.F / 3);
    const Vector own = mean * mean / Max(most, splat(1e-9F));
    beyond += ramp(light[3], kFirstBeyondWhite, kFullyBeyondWhite);
    sums[3] += most * most;
    any += most;
    burnt += own;
    burnt_y += own * splat(static_cast<float>(y) + 0.5F);
  }
  store_pixels<3>(sums, colors, kLanes);
  const Vector burnt_x = burnt * hn::Iota(kFloats, static_cast<float>(x) + 0.5F);
  store_pixels<3>({any, burnt, burnt_x, burnt_y}, clips, kLanes);
  return !AllTrue(kFloats, any == splat(0));
}

/// Adds the half tally of each column to that of its cell, from term `first` on.
HWY_INLINE void fold_columns(const float* columns, Range run, int side, float* cells, int first) {
  const hn::CappedTag<float, 4> half;
  constexpr int kStep = static_cast<int>(hn::MaxLanes(half));
  for (int x = run.begin, cell = x / side; x < run.end; ++cell) {
    const int end = std::min((cell + 1) * side, run.end);
    for (int term = 0; term < 4; term += kStep) {
      float* const to = cells + std::ptrdiff_t{cell} * Tally::kTerms + first + term;
      auto sum = LoadU(half, to);
      for (int i = x; i < end; ++i) sum += LoadU(half, columns + 4 * (i - run.begin) + term);
      StoreU(sum, half, to);
    }
    x = end;
  }
}

template <int kColors>
float add_rows(const ConstView& pixels, bool premultiplied, int side, const View& cells) {
  float colors[4 * kRun];
  float clips[4 * kRun];
  Vector beyond = splat(0);
  for (const Rect& part : cut(pixels.rect, {kRun, side})) {
    bool has_clipped = false;
    for (int i = 0; i < part.x.size(); i += kLanes) {
      has_clipped |= sum_columns<kColors>(pixels.crop(part), part.x.begin + i, premultiplied,
                                          colors + 4 * i, clips + 4 * i, beyond);
    }
    float* const row = cells.row(part.y.begin / side);
    fold_columns(colors, part.x, side, row, Tally::kRed);
    if (has_clipped) fold_columns(clips, part.x, side, row, Tally::kClipped);
  }
  return GetLane(SumOfLanes(kFloats, beyond));
}

template <int kColors>
void clip_rows(const ConstView& pixels, bool premultiplied, const View& out) {
  for (int y = out.rect.y.begin; y < out.rect.y.end; ++y) {
    for (int x = out.rect.x.begin; x < out.rect.x.end; x += kLanes) {
      const int room = out.rect.x.end - x;
      const Pixels<3> light = load_light<kColors>(pixels.at(x, y), room, premultiplied);
      store_pixels<3>(gaining(light), out.at(x, y), room);
    }
  }
}

template <int kColors>
HWY_INLINE Pixels<3> load_clipping(const Wash& wash, int x, int y, int room) {
  if (wash.is_clipping) return load_pixels<3>(wash.original.at(x, y), room);
  return gaining(load_light<kColors>(wash.original.at(x, y), room, wash.premultiplied));
}

template <int kColors>
void wash_rows(const Wash& wash, const View& pixels) {
  const auto [columns, rows] = pixels.rect;
  for (int x = columns.begin; x < columns.end; x += kLanes) {
    const int room = columns.end - x;
    const Pixels<3> gain = load_pixels<3>(wash.gains + 4 * (x - columns.begin), room);
    if (AllTrue(kFloats, gain[0] + gain[1] + gain[2] + gain[3] == splat(0))) continue;
    for (int y = rows.begin; y < rows.end; ++y) {
      const Pixels<3> clipping = load_clipping<kColors>(wash, x, y, room);
      const Vector mean = (clipping[0] + clipping[1] + clipping[2]) * splat(1.F / 3);
      if (AllTrue(kFloats, mean == splat(0))) continue;
      Pixels<kColors> p = load_pixels<kColors>(pixels.at(x, y), room);
      Vector share = load(wash.shares.at(x, y), room);
      if (wash.premultiplied) share *= ramp(p[kColors], 0, 1);
      Vector most = splat(0);
      for (int c = 0; c < std::min(kColors, 3); ++c) {
        const Vector light = share * (gain[c] * mean + gain[3] * clipping[c]);
        p[c] += light;
        most = Max(most, light);
      }
      if constexpr (kColors == 4) p[3] += most;  // Black ink would hide the light.
      store_pixels<kColors>(p, pixels.at(x, y), room);
    }
  }
}

}  // namespace

void wash_any(const Wash& wash, const View& pixels) {
  const auto rows = pixels.channels == 2   ? wash_rows<1>
                    : pixels.channels == 4 ? wash_rows<3>
                                           : wash_rows<4>;
  rows(wash, pixels);
}

float add_any(const ConstView& pixels, bool premultiplied, int side, const View& cells) {
  const auto rows = pixels.channels == 2   ? add_rows<1>
                    : pixels.channels == 4 ? add_rows<3>
                                           : add_rows<4>;
  return rows(pixels, premultiplied, side, cells);
}

void clip_any(const ConstView& pixels, bool premultiplied, const View& out) {
  const auto rows = pixels.channels == 2   ? clip_rows<1>
                    : pixels.channels == 4 ? clip_rows<3>
                                           : clip_rows<4>;
  rows(pixels, premultiplied, out);
}

}  // namespace phasor::lamps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::lamps {

HWY_EXPORT(add_any);
HWY_EXPORT(clip_any);
HWY_EXPORT(wash_any);

float add_to_cells(const ConstView& pixels, bool premultiplied, int side, const View& cells) {
  return HWY_DYNAMIC_DISPATCH(add_any)(pixels, premultiplied, side, cells);
}

void add_wash(const Wash& wash, const View& pixels) {
  HWY_DYNAMIC_DISPATCH(wash_any)(wash, pixels);
}

Source clipping_of(const Source& source) {
  return {source.extent, ColorModel::kRgb, [source](const Rect& rect, const auto& visit) {
            source.read(rect, [&](const ConstView& pixels) {
              for (const Rect& piece : cut(pixels.rect, {256, 64})) {
                Plane clipping(piece, 4);
                HWY_DYNAMIC_DISPATCH(clip_any)(pixels, source.premultiplied, clipping.view());
                visit(clipping.view());
              }
            });
          }};
}

}  // namespace phasor::lamps
#endif
