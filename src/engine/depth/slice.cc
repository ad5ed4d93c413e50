#include "engine/depth/slice.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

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
// A fainter pixel is partly empty space. A stronger one hides what is behind it, so that a picture
// that is evenly translucent stays so.
constexpr float kSolidAlpha = 0.25F;
// These lie above rounding errors, and below anything that could be seen.
constexpr float kLeastEmptySpace = 1e-4F;
constexpr float kFaintestTrace = 1e-5F;
// Rows are too short for the processor to see what comes next.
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

/// How much of a pixel is something, and not empty space.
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

/// How much of a pixel's surface lies in the slice or nearer, and how much strictly nearer.
struct Split {
  Vector from;
  Vector nearer;
};

/// In a flat cell, no pixel is shared.
HWY_INLINE Split split_whole(Vector defocus, float slice) {
  return {IfThenElseZero(defocus >= splat(slice), splat(1)),
          IfThenElseZero(defocus > splat(slice), splat(1))};
}

HWY_INLINE Vector visible_share(Part part, Split split, Vector coverage) {
  if (part == Part::kSlice) return coverage * (split.from - split.nearer);
  return IfThenElseZero(split.nearer < splat(1), NegMulAdd(coverage, split.from, splat(1)));
}

/// A hidden surface must not count as lying behind the slices of what hides it, or it would show
/// through the seams between them.
HWY_INLINE Vector hidden_share(Part part, Split split, Vector coverage, Vector visible,
                               float apart) {
  const auto in_slice = visible_share(Part::kSlice, split, coverage) > splat(0);
  return IfThenElseZero(Or(in_slice, visible > splat(apart)), visible_share(part, split, coverage));
}

/// What cut_slice() was asked for.
struct Cutting {
  const Scene& scene;
  const Window& window;
  Part part;
  std::span<const int> light;
  std::span<const View> planes;
};

/// Sets the planes to the visible surface's part within cells that are alike, or adds the hidden
/// surface's within one cell.
template <typename AnySurface>
HWY_INLINE void cut_surface(const Cutting& cutting, const AnySurface& surface, const Rect& rect) {
  constexpr bool kHidden = std::is_same_v<AnySurface, HiddenSurface>;
  const Scene& scene = cutting.scene;
  const bool whole = !kHidden && scene.cell_at(rect.x.begin, rect.y.begin).flat;
  const bool translucent = scene.visible().alpha.has_value();
  const Window window = cutting.window;
  const Rise entering(window.entering);
  const Rise leaving(window.leaving);
  const Part part = cutting.part;

  enum { kDefocus, kCoverage, kVisibleDefocus, kAlpha };
  Rows<const float> in;
  in.add(surface.defocus.crop(rect));
  in.add(surface.coverage.crop(rect));
  in.add(scene.visible().defocus.crop(rect));
  if (const auto alpha = scene.visible().alpha) in.add(surface.light[*alpha].crop(rect));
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
      const Split split = whole ? split_whole(defocus, window.defocus)
                                : Split{entering.at(defocus), leaving.at(defocus)};
      const Vector share = kHidden ? hidden_share(part, split, coverage,
                                                  load(in.at(kVisibleDefocus, x, y)), window.apart)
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
  const float slice = cutting.window.defocus;
  if (!cell.may_hold(cutting.part, slice)) return 0;
  const bool all_ones = cutting.part == Part::kBehind && cell.slices.back() < slice &&
                        cutting.light.empty() && !cutting.scene.visible().alpha;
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
HWY_INLINE void lay_pixels(const BlurredSlice& blurred, std::span<const View> canvas) {
  const Rect rect = blurred.slice[0].rect;
  const int width = rect.x.size();
  const int count = static_cast<int>(canvas.size());
  const bool fills_gaps = blurred.behind.size() > 1;
  const Rows<const float> front(blurred.slice, rect);
  const Rows<const float> back(blurred.behind, rect);
  const Rows<const float> empty_space(std::span(blurred.empty_space, kTranslucent ? 1 : 0), rect);
  const Rows<float> to(canvas, rect);
  for (int y = 0; y < rect.y.size(); ++y) {
    const int ahead = std::min(y + kRowsAhead, rect.y.size() - 1);
    for (int x = 0; x < width; x += kLanes) {
      const Vector a = load_positive(front.at(0, x, y));
      const Vector empty = kTranslucent ? load_positive(empty_space.at(0, x, y)) : splat(0);
      // In empty space, a slice can give light and cover nothing.
      const auto present = Or(a > splat(0), empty > splat(kLeastEmptySpace));
      if (AllFalse(kFloats, present)) continue;
      for (int p = 0; p < count; ++p) hwy::Prefetch(to.at(p, x, ahead));
      const Vector sum = a + load_positive(back.at(0, x, y)) + empty;
      const Vector known = Max(sum, splat(kLeastKnown));
      const Vector scale = IfThenElseZero(present, splat(1) / known);
      const Vector clear = IfThenElse(present, (known - a) * scale, splat(1));
      const Vector gap = unit(splat(1) - load(to.at(0, x, y))) * scale;
      // In proportion to a at first, so that the stand-in does not start abruptly.
      const Vector stand_in = gap * unit(a * splat(1 / kLeastKnown));
      Vector trace = splat(0);
      for (int p = 0; p < count; ++p) {
        const Vector own = load_positive(front.at(p, x, y));
        Vector laid = MulAdd(scale, own, clear * load(to.at(p, x, y)));
        if (fills_gaps) laid = MulAdd(stand_in, load_positive(back.at(p, x, y)), laid);
        store(laid, to.at(p, x, y), width - x);
        trace += own;
      }
      if constexpr (kTranslucent) {
        // Empty space fills the gap wherever the slice has left a trace.
        const Vector reached = unit(trace / Max(sum * splat(kFaintestTrace), splat(1e-30F)));
        store(MulAdd(gap * reached, empty, load(to.at(0, x, y))), to.at(0, x, y), width - x);
      }
    }
  }
}

}  // namespace

void cut_cells(const Scene& scene, const Window& window, Part part, std::span<const int> light,
               std::span<const View> planes) {
  const Cutting cutting = {scene, window, part, light, planes};
  const std::vector<Range> columns = cut(planes[0].rect.x, kCellSide);
  for (const Range rows : cut(planes[0].rect.y, kCellSide)) {
    const auto treatment = [&](Range x) {
      const Cell& cell = scene.cell_at(x.begin, rows.begin);
      const std::optional<float> value = uniform_value(cutting, cell);
      return std::pair(value, !value && cell.flat);
    };
    // Neighbours that are alike go together, as long rows stream from memory faster.
    for (auto first = columns.begin(), last = first; first != columns.end(); first = last) {
      const auto shared = treatment(*first);
      last =
          std::find_if(first + 1, columns.end(), [&](Range x) { return treatment(x) != shared; });
      const Rect rect = {{first->begin, last[-1].end}, rows};
      if (shared.first) {
        for (const View& plane : planes) fill_vectors(plane.crop(rect), *shared.first);
        continue;
      }
      cut_surface(cutting, scene.visible(), rect);
      for (const Range x : std::span(first, last)) {
        if (const auto& hidden = scene.cell_at(x.begin, rows.begin).hidden)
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

void lay_rows(const BlurredSlice& blurred, std::span<const View> canvas) {
  if (blurred.empty_space == nullptr) return lay_pixels<false>(blurred, canvas);
  lay_pixels<true>(blurred, canvas);
}

void finish_rows(std::span<const ConstView> own, std::span<const View> canvas) {
  const Rect rect = canvas[0].rect;
  const int width = rect.x.size();
  const Rows<const float> fallback(own, rect);
  const Rows<float> to(canvas, rect);
  for (int y = 0; y < rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const Vector coverage = Max(load(to.at(0, x, y)), splat(kLeastCoverage));
      const Vector lacking = coverage - load(to.at(0, x, y));
      const bool lacks = !AllTrue(kFloats, lacking == splat(0));
      for (int p = 1; p < static_cast<int>(canvas.size()); ++p) {
        Vector light = load(to.at(p, x, y));
        if (lacks) light = MulAdd(lacking, load(fallback.at(p - 1, x, y)), light);
        store(light / coverage, to.at(p, x, y), width - x);
      }
    }
  }
}

}  // namespace phasor::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::engine {

HWY_EXPORT(cut_cells);
HWY_EXPORT(cut_empty_rows);
HWY_EXPORT(lay_rows);
HWY_EXPORT(finish_rows);

void cut_slice(const Scene& scene, const Window& window, Part part, std::span<const int> light,
               std::span<const View> planes) {
  HWY_DYNAMIC_DISPATCH(cut_cells)(scene, window, part, light, planes);
}

void cut_empty_space(const ConstView& alpha, const View& plane) {
  HWY_DYNAMIC_DISPATCH(cut_empty_rows)(alpha.crop(plane.rect), plane);
}

void lay_over(const BlurredSlice& blurred, std::span<const View> canvas) {
  HWY_DYNAMIC_DISPATCH(lay_rows)(blurred, canvas);
}

void finish_canvas(std::span<const ConstView> own, std::span<const View> canvas) {
  HWY_DYNAMIC_DISPATCH(finish_rows)(own, canvas);
}

}  // namespace phasor::engine
#endif
