#include "engine/depth/layer.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/depth/layer.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::depth::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

// The least divisor in a / (a + b). Below it, the kernel's ripple would be amplified, so the layer
// fades out instead of being normalised.
constexpr float kLeastKnown = 0.02F;
constexpr float kLeastCoverage = 1e-6F;
// A pixel with less alpha than this counts partly as empty space. One with more occludes what is
// behind it, so that an evenly translucent picture keeps its alpha.
constexpr float kSolidAlpha = 0.25F;
// Thresholds above rounding error, and below anything visible.
constexpr float kLeastEmptySpace = 1e-4F;
constexpr float kFaintestTrace = 1e-5F;
// The prefetch distance. A cell's rows are too short for the hardware prefetcher.
constexpr int kRowsAhead = 4;
constexpr int kMostPlanes = 2 * color_count(ColorModel::kCmyk) + 2;

HWY_INLINE Vector unit(Vector v) { return Min(Max(v, splat(0)), splat(1)); }
HWY_INLINE Vector load_positive(const float* from) { return Max(load(from), splat(0)); }

/// The same rectangle of several planes, with (0, 0) at its corner.
template <typename T>
class Rows {
 public:
  Rows() = default;
  template <typename Many>
  Rows(Many&& planes, const Rect& rect) {
    for (auto& plane : planes) add(plane.crop(rect));
  }

  void add(const BasicView<T>& view) {
    rows_[count_] = view.data;
    strides_[count_++] = view.stride;
  }

  T* at(int plane, int x, int y) const { return rows_[plane] + y * strides_[plane] + x; }

 private:
  int count_ = 0;
  T* rows_[kMostPlanes] = {};
  std::ptrdiff_t strides_[kMostPlanes] = {};
};

/// The fraction of a pixel that is a surface, and not empty space.
HWY_INLINE Vector solidity(const float* alpha) {
  return Min(load(alpha) * splat(1 / kSolidAlpha), splat(1));
}

/// A Ramp, ready to be applied. It gives exactly 0 at its start and exactly 1 at its end.
class Rise {
 public:
  explicit Rise(Ramp ramp)
      : start_(ramp.start), slope_(std::nextafter(1 / (ramp.end - ramp.start), kNowhere)) {}

  HWY_INLINE Vector at(Vector defocus) const {
    return unit((defocus - splat(start_)) * splat(slope_));
  }

 private:
  float start_;
  float slope_;
};

/// How much of a pixel's surface lies in the layer or nearer, and how much strictly nearer.
struct Split {
  Vector from;
  Vector nearer;
};

/// A cell of constant depth has a layer of its own, so no pixel is split between two.
HWY_INLINE Split split_whole(Vector defocus, float layer) {
  return {IfThenElseZero(defocus >= splat(layer), splat(1)),
          IfThenElseZero(defocus > splat(layer), splat(1))};
}

HWY_INLINE Vector visible_share(Part part, Split split, Vector coverage) {
  if (part == Part::kLayer) return coverage * (split.from - split.nearer);
  return IfThenElseZero(split.nearer < splat(1), NegMulAdd(coverage, split.from, splat(1)));
}

/// A hidden surface must not count as lying behind the layers of what hides it, or it would show
/// through the seams between them.
HWY_INLINE Vector hidden_share(Part part, Split split, Vector coverage, Vector visible,
                               float apart) {
  const auto in_layer = visible_share(Part::kLayer, split, coverage) > splat(0);
  return IfThenElseZero(Or(in_layer, visible > splat(apart)), visible_share(part, split, coverage));
}

/// The arguments of cut_layer().
struct Cutting {
  const LayerStack& stack;
  const LayerRange& range;
  Part part;
  std::span<const int> light;
  std::span<const View> planes;
};

/// For the visible surface, writes its part within a run of similar cells. For a hidden surface,
/// adds its part within one cell.
template <typename AnySurface>
HWY_INLINE void cut_surface(const Cutting& cutting, const AnySurface& surface, const Rect& rect) {
  constexpr bool kHidden = std::is_same_v<AnySurface, HiddenSurface>;
  const LayerStack& stack = cutting.stack;
  const bool whole = !kHidden && stack.cell_at(rect.x.begin, rect.y.begin).flat;
  const bool translucent = stack.visible().alpha.has_value();
  const LayerRange range = cutting.range;
  const Rise entering(range.entering);
  const Rise leaving(range.leaving);
  const Part part = cutting.part;

  enum { kDefocus, kCoverage, kVisibleDefocus, kAlpha };
  Rows<const float> in;
  in.add(surface.defocus.crop(rect));
  in.add(surface.coverage.crop(rect));
  in.add(stack.visible().defocus.crop(rect));
  if (const auto alpha = stack.visible().alpha) in.add(surface.light[*alpha].crop(rect));
  Rows<const float> light;
  for (const int p : cutting.light) light.add(surface.light[p].crop(rect));
  const Rows<float> to(cutting.planes, rect);

  const int width = rect.x.size();
  const int count = static_cast<int>(cutting.planes.size());
  for (int y = 0; y < rect.y.size(); ++y) {
    const int ahead = std::min(y + kRowsAhead, rect.y.size() - 1);
    for (int x = 0; x < width; x += kLanes) {
      hwy::Prefetch(in.at(kDefocus, x, ahead));
      hwy::Prefetch(in.at(kCoverage, x, ahead));
      const Vector defocus = load(in.at(kDefocus, x, y));
      const Vector coverage = load(in.at(kCoverage, x, y));
      const Split split = whole ? split_whole(defocus, range.defocus)
                                : Split{entering.at(defocus), leaving.at(defocus)};
      const Vector share = kHidden ? hidden_share(part, split, coverage,
                                                  load(in.at(kVisibleDefocus, x, y)), range.apart)
                                   : visible_share(part, split, coverage);
      if (AllTrue(kFloats, share == splat(0))) {  // Then the light need not be fetched.
        for (int p = 0; p < count && !kHidden; ++p) store(share, to.at(p, x, y), width - x);
        continue;
      }
      for (int p = 1; p < count; ++p) hwy::Prefetch(light.at(p - 1, x, ahead));
      const Vector solid = translucent ? share * solidity(in.at(kAlpha, x, y)) : share;
      for (int p = 0; p < count; ++p) {
        const Vector value = p == 0 ? solid : share * load(light.at(p - 1, x, y));
        store(kHidden ? load(to.at(p, x, y)) + value : value, to.at(p, x, y), width - x);
      }
    }
  }
}

/// What all the planes hold throughout a cell, if that is one value.
std::optional<float> uniform_value(const Cutting& cutting, const Cell& cell) {
  const float layer = cutting.range.defocus;
  if (!cell.may_hold(cutting.part, layer)) return 0;
  const bool all_ones = cutting.part == Part::kBehind && cell.layers.back() < layer &&
                        cutting.light.empty() && !cutting.stack.visible().alpha;
  return all_ones ? std::optional(1.0F) : std::nullopt;
}

void fill_vectors(const View& view, float value) {
  const int width = view.rect.x.size();
  for (int y = 0; y < view.rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes)
      store(splat(value), view.data + y * view.stride + x, width - x);
  }
}

template <bool kTranslucent>
HWY_INLINE void lay_pixels(const BlurredLayer& blurred, std::span<const View> accumulator) {
  const Rect rect = blurred.layer[0].rect;
  const int width = rect.x.size();
  const int count = static_cast<int>(accumulator.size());
  const bool fills_gaps = blurred.behind.size() > 1;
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
      const Vector known = Max(sum, splat(kLeastKnown));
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
      if constexpr (kTranslucent) {
        // Wherever the layer contributed anything, empty space fills the remaining gap.
        const Vector reached = unit(trace / Max(sum * splat(kFaintestTrace), splat(1e-30F)));
        store(MulAdd(gap * reached, empty, load(to.at(0, x, y), width - x)), to.at(0, x, y),
              width - x);
      }
    }
  }
}

}  // namespace

void cut_cells(const LayerStack& stack, const LayerRange& range, Part part,
               std::span<const int> light, std::span<const View> planes) {
  const Cutting cutting = {stack, range, part, light, planes};
  const std::vector<Range> columns = cut(planes[0].rect.x, kCellSide);
  for (const Range rows : cut(planes[0].rect.y, kCellSide)) {
    const auto treatment = [&](Range x) {
      const Cell& cell = stack.cell_at(x.begin, rows.begin);
      const std::optional<float> value = uniform_value(cutting, cell);
      return std::pair(value, !value && cell.flat);
    };
    // Runs of similar cells are handled together, as long rows stream from memory faster.
    for (auto first = columns.begin(), last = first; first != columns.end(); first = last) {
      const auto shared = treatment(*first);
      last =
          std::find_if(first + 1, columns.end(), [&](Range x) { return treatment(x) != shared; });
      const Rect rect = {{first->begin, last[-1].end}, rows};
      if (shared.first) {
        for (const View& plane : planes) fill_vectors(plane.crop(rect), *shared.first);
        continue;
      }
      cut_surface(cutting, stack.visible(), rect);
      for (const Range x : std::span(first, last)) {
        if (const auto& hidden = stack.cell_at(x.begin, rows.begin).hidden)
          cut_surface(cutting, *hidden, {x, rows});
      }
    }
  }
}

void cut_empty_rows(const ConstView& alpha, const View& plane) {
  const int width = plane.rect.x.size();
  for (int y = plane.rect.y.begin; y < plane.rect.y.end; ++y) {
    for (int x = 0; x < width; x += kLanes)
      store(splat(1) - solidity(alpha.row(y) + x), plane.row(y) + x, width - x);
  }
}

void lay_rows(const BlurredLayer& blurred, std::span<const View> accumulator) {
  if (blurred.empty_space == nullptr) return lay_pixels<false>(blurred, accumulator);
  lay_pixels<true>(blurred, accumulator);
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

HWY_EXPORT(cut_cells);
HWY_EXPORT(cut_empty_rows);
HWY_EXPORT(lay_rows);
HWY_EXPORT(finish_rows);

void cut_layer(const LayerStack& stack, const LayerRange& range, Part part,
               std::span<const int> light, std::span<const View> planes) {
  HWY_DYNAMIC_DISPATCH(cut_cells)(stack, range, part, light, planes);
}

void cut_empty_space(const ConstView& alpha, const View& plane) {
  HWY_DYNAMIC_DISPATCH(cut_empty_rows)(alpha.crop(plane.rect), plane);
}

void lay_over(const BlurredLayer& blurred, std::span<const View> accumulator) {
  HWY_DYNAMIC_DISPATCH(lay_rows)(blurred, accumulator);
}

void normalize(std::span<const ConstView> own, std::span<const View> accumulator) {
  HWY_DYNAMIC_DISPATCH(finish_rows)(own, accumulator);
}

}  // namespace phasor::depth
#endif
