#include "engine/depth/slice.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/depth/slice.cc"
#include <hwy/foreach_target.h>

#include "engine/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::engine::HWY_NAMESPACE {
namespace {

// Where less than this of the kernel meets a known surface, its ripple starts to matter, and the
// slice fades out instead of being scaled up.
constexpr float kLeastKnown = 0.02F;
constexpr float kLeastCoverage = 1e-6F;
constexpr int kMostPlanes = 2 * color_count(ColorModel::kCmyk) + 2;

HWY_INLINE Vector unit(Vector v) { return Min(Max(v, splat(0)), splat(1)); }
HWY_INLINE Vector load_positive(const float* from) { return Max(load(from), splat(0)); }

/// Pointers to one row of several planes.
template <typename T>
struct Rows {
  template <typename Many>
  Rows(Many&& planes, int x, int y) {
    for (int p = 0; auto& plane : planes) rows[p++] = plane.crop({{x, x}, {y, y}}).data;
  }
  T* operator[](int p) const { return rows[p]; }

  T* rows[kMostPlanes] = {};
};

/// How much of a surface at `at` lies in the slice or nearer, and how much strictly nearer.
struct Split {
  Vector from;
  Vector nearer;
};

HWY_INLINE Split split_shared(Vector at, float rung, float below) {
  const Vector nearer = unit(at - splat(below));
  return {rung == below ? unit(at - splat(rung - 1)) : nearer, nearer};
}

HWY_INLINE Split split_whole(Vector at, float rung) {
  return {IfThenElseZero(at >= splat(rung), splat(1)), IfThenElseZero(at > splat(rung), splat(1))};
}

HWY_INLINE Vector visible_weight(Part part, Split split, Vector share) {
  if (part == Part::kSlice) return share * (split.from - split.nearer);
  return IfThenElseZero(split.nearer < splat(1), NegMulAdd(share, split.from, splat(1)));
}

/// A hidden surface counts in its own slices only, or it would show through what hides it.
HWY_INLINE Vector hidden_weight(Part part, Split split, Vector share) {
  const auto present = visible_weight(Part::kSlice, split, share) > splat(0);
  return IfThenElseZero(present, visible_weight(part, split, share));
}

}  // namespace

void cut_rows(const Scene& scene, float rung, Part part, std::span<const View> planes) {
  const Rect rect = planes[0].rect;
  const int left = rect.x.begin;
  const int width = rect.x.size();
  const int lights = static_cast<int>(planes.size()) - 1;
  const float below = std::floor(rung);
  const bool with_hidden = scene.hidden.has_value();
  const Surface& back = with_hidden ? *scene.hidden : scene.visible;
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    const Rows<float> to(planes, left, y);
    const Rows<const float> light(scene.visible.light, left, y);
    const Rows<const float> back_light(back.light, left, y);
    const float* rungs = scene.visible.rung.view().at(left, y);
    const float* shares = scene.visible.share.view().at(left, y);
    const float* backdrop = scene.backdrop.view().at(left, y);
    const float* back_rungs = back.rung.view().at(left, y);
    const float* back_shares = back.share.view().at(left, y);
    for (int x = 0; x < width; x += kLanes) {
      const Split shared = split_shared(load(rungs + x), rung, below);
      const Split whole = split_whole(load(rungs + x), rung);
      const auto flat = load(backdrop + x) > splat(0);
      const Split split = {IfThenElse(flat, whole.from, shared.from),
                           IfThenElse(flat, whole.nearer, shared.nearer)};
      const Vector weight = visible_weight(part, split, load(shares + x));
      const Vector back_weight =
          with_hidden ? hidden_weight(part, split_shared(load(back_rungs + x), rung, below),
                                      load(back_shares + x))
                      : splat(0);
      store(weight + back_weight, to[0] + x, width - x);
      for (int p = 0; p < lights; ++p) {
        store(MulAdd(back_weight, load(back_light[p] + x), weight * load(light[p] + x)),
              to[p + 1] + x, width - x);
      }
    }
  }
}

void lay_rows(std::span<const ConstView> slice, std::span<const ConstView> behind,
              std::span<const View> canvas) {
  const Rect rect = slice[0].rect;
  const int width = rect.x.size();
  const int count = static_cast<int>(canvas.size());
  const bool fills_gaps = behind.size() > 1;
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    const Rows<const float> front(slice, rect.x.begin, y);
    const Rows<const float> back(behind, rect.x.begin, y);
    const Rows<float> to(canvas, rect.x.begin, y);
    for (int x = 0; x < width; x += kLanes) {
      const Vector a = load_positive(front[0] + x);
      const Vector known = Max(a + load_positive(back[0] + x), splat(kLeastKnown));
      const Vector scale = splat(1) / known;
      const Vector clear = (known - a) * scale;
      // In proportion to a at first, so that a slice does nothing where it is absent.
      const Vector gap =
          unit(splat(1) - load(to[0] + x)) * unit(a * splat(1 / kLeastKnown)) * scale;
      for (int p = 0; p < count; ++p) {
        const Vector before = load(to[p] + x);
        Vector sum = MulAdd(scale, load_positive(front[p] + x),
                            IfThenElse(a > splat(0), clear * before, before));
        if (fills_gaps) sum = MulAdd(gap, load_positive(back[p] + x), sum);
        store(sum, to[p] + x, width - x);
      }
    }
  }
}

void finish_rows(std::span<const ConstView> own, std::span<const View> canvas) {
  const Rect rect = canvas[0].rect;
  const int width = rect.x.size();
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    const Rows<const float> fallback(own, rect.x.begin, y);
    const Rows<float> to(canvas, rect.x.begin, y);
    for (int x = 0; x < width; x += kLanes) {
      const Vector coverage = Max(load(to[0] + x), splat(kLeastCoverage));
      const Vector lacking = coverage - load(to[0] + x);
      for (int p = 1; p < static_cast<int>(canvas.size()); ++p) {
        store(MulAdd(lacking, load(fallback[p - 1] + x), load(to[p] + x)) / coverage, to[p] + x,
              width - x);
      }
    }
  }
}

}  // namespace phasor::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::engine {

HWY_EXPORT(cut_rows);
HWY_EXPORT(lay_rows);
HWY_EXPORT(finish_rows);

void cut_slice(const Scene& scene, float rung, Part part, std::span<const View> planes) {
  HWY_DYNAMIC_DISPATCH(cut_rows)(scene, rung, part, planes);
}

void lay_over(std::span<const ConstView> slice, std::span<const ConstView> behind,
              std::span<const View> canvas) {
  HWY_DYNAMIC_DISPATCH(lay_rows)(slice, behind, canvas);
}

void finish_canvas(std::span<const ConstView> own, std::span<const View> canvas) {
  HWY_DYNAMIC_DISPATCH(finish_rows)(own, canvas);
}

}  // namespace phasor::engine
#endif
