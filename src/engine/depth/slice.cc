#include "engine/depth/slice.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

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

/// The same rectangle of several planes, with (0, 0) at its corner.
template <typename T>
class Rows {
 public:
  template <typename Many>
  Rows(Many&& planes, const Rect& rect) {
    for (auto& plane : planes) {
      const BasicView<T> view = plane.crop(rect);
      rows_[count_] = view.data;
      strides_[count_++] = view.stride;
    }
  }

  T* at(int plane, int x, int y) const { return rows_[plane] + y * strides_[plane] + x; }

 private:
  int count_ = 0;
  T* rows_[kMostPlanes] = {};
  std::ptrdiff_t strides_[kMostPlanes] = {};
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

/// A hidden surface must not count as lying behind the slices of what hides it, or it would show
/// through the seams between them.
HWY_INLINE Vector hidden_weight(Part part, Split split, Vector share, Vector rungs_to_visible) {
  constexpr float kClearlyApart = 3;
  const auto in_slice = visible_weight(Part::kSlice, split, share) > splat(0);
  const auto apart = And(share > splat(0), rungs_to_visible > splat(kClearlyApart));
  return IfThenElseZero(Or(in_slice, apart), visible_weight(part, split, share));
}

/// Sets `planes` to the visible surface's part within cells that are alike, or adds the hidden
/// one's.
template <bool kHidden>
HWY_INLINE void cut_surface(const Scene& scene, const Rect& rect, float rung, Part part,
                            std::span<const View> planes) {
  const Surface& surface = kHidden ? scene.hidden() : scene.visible();
  const bool whole = !kHidden && scene.cell_at(rect.x.begin, rect.y.begin).flat;
  const float below = std::floor(rung);
  const int width = rect.x.size();
  const int count = static_cast<int>(planes.size());
  const ConstView rungs = surface.rung.crop(rect);
  const ConstView shares = surface.share.crop(rect);
  const ConstView visible_rungs = scene.visible().rung.crop(rect);
  const Rows<const float> light(std::span(surface.light).first(count - 1), rect);
  const Rows<float> to(planes, rect);
  for (int y = 0; y < rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const Vector at = load(rungs.data + y * rungs.stride + x);
      const Vector share = load(shares.data + y * shares.stride + x);
      const Split split = whole ? split_whole(at, rung) : split_shared(at, rung, below);
      Vector weight = visible_weight(part, split, share);
      if constexpr (kHidden) {
        weight =
            hidden_weight(part, split, share,
                          load(visible_rungs.data + y * visible_rungs.stride + x) - splat(rung));
      }
      if (AllTrue(kFloats, weight == splat(0))) {  // Then the light need not be fetched.
        for (int p = 0; p < count && !kHidden; ++p) store(weight, to.at(p, x, y), width - x);
        continue;
      }
      for (int p = 0; p < count; ++p) {
        const Vector value = p == 0 ? weight : weight * load(light.at(p - 1, x, y));
        store(kHidden ? load(to.at(p, x, y)) + value : value, to.at(p, x, y), width - x);
      }
    }
  }
}

/// What all `planes` hold throughout a cell, if that is one value.
std::optional<float> uniform_value(const Cell& cell, float rung, Part part, std::size_t planes) {
  if (part == Part::kSlice) {
    return std::ranges::binary_search(cell.slices, rung) ? std::nullopt : std::optional(0.0F);
  }
  if (cell.slices.empty() || cell.slices.front() > rung) return 0;
  return cell.slices.back() < rung && planes == 1 ? std::optional(1.0F) : std::nullopt;
}

void fill_vectors(const View& view, float value) {
  const int width = view.rect.x.size();
  for (int y = 0; y < view.rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes)
      store(splat(value), view.data + y * view.stride + x, width - x);
  }
}

}  // namespace

void cut_cells(const Scene& scene, float rung, Part part, std::span<const View> planes) {
  const Rect whole = planes[0].rect;
  const std::vector<Range> columns = cut(whole.x, Cell::kSide);
  for (const Range rows : cut(whole.y, Cell::kSide)) {
    const auto treatment = [&](Range x) {
      const Cell& cell = scene.cell_at(x.begin, rows.begin);
      const std::optional<float> value = uniform_value(cell, rung, part, planes.size());
      return std::tuple(value, !value && cell.flat, !value && cell.has_hidden);
    };
    // Neighbours that are alike go together, as long rows stream from memory faster.
    for (auto first = columns.begin(), last = first; first != columns.end(); first = last) {
      const auto shared = treatment(*first);
      last =
          std::find_if(first + 1, columns.end(), [&](Range x) { return treatment(x) != shared; });
      const Rect rect = {{first->begin, last[-1].end}, rows};
      const auto [value, flat, has_hidden] = shared;
      if (value) {
        for (const View& plane : planes) fill_vectors(plane.crop(rect), *value);
        continue;
      }
      cut_surface<false>(scene, rect, rung, part, planes);
      if (has_hidden) cut_surface<true>(scene, rect, rung, part, planes);
    }
  }
}

void lay_rows(std::span<const ConstView> slice, std::span<const ConstView> behind,
              std::span<const View> canvas) {
  const Rect rect = slice[0].rect;
  const int width = rect.x.size();
  const int count = static_cast<int>(canvas.size());
  const bool fills_gaps = behind.size() > 1;
  const Rows<const float> front(slice, rect);
  const Rows<const float> back(behind, rect);
  const Rows<float> to(canvas, rect);
  for (int y = 0; y < rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const Vector a = load(front.at(0, x, y));
      const auto present = a > splat(0);
      if (AllFalse(kFloats, present)) continue;
      const Vector known = Max(a + load_positive(back.at(0, x, y)), splat(kLeastKnown));
      const Vector scale = IfThenElseZero(present, splat(1) / known);
      const Vector clear = IfThenElse(present, (known - a) * scale, splat(1));
      // In proportion to a at first, so that the stand-in does not start abruptly.
      const Vector gap =
          unit(splat(1) - load(to.at(0, x, y))) * unit(a * splat(1 / kLeastKnown)) * scale;
      for (int p = 0; p < count; ++p) {
        Vector sum = MulAdd(scale, load_positive(front.at(p, x, y)), clear * load(to.at(p, x, y)));
        if (fills_gaps) sum = MulAdd(gap, load_positive(back.at(p, x, y)), sum);
        store(sum, to.at(p, x, y), width - x);
      }
    }
  }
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
      for (int p = 1; p < static_cast<int>(canvas.size()); ++p) {
        const Vector light = MulAdd(lacking, load(fallback.at(p - 1, x, y)), load(to.at(p, x, y)));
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
HWY_EXPORT(lay_rows);
HWY_EXPORT(finish_rows);

void cut_slice(const Scene& scene, float rung, Part part, std::span<const View> planes) {
  HWY_DYNAMIC_DISPATCH(cut_cells)(scene, rung, part, planes);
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
