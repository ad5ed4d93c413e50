#include "engine/depth/cut.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/depth/cut.cc"
#include <hwy/foreach_target.h>

#include "engine/depth/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::depth::HWY_NAMESPACE {
namespace {

// A pixel with less alpha than this counts partly as empty space. One with more occludes what is
// behind it, so that an evenly translucent picture keeps its alpha.
constexpr float kSolidAlpha = 0.25F;
// In a band's mean defocus, black counts as much as this brightness adds.
constexpr float kWeightOfBlack = 0.1F;

/// The fraction of a pixel that is a surface, and not empty space.
HWY_INLINE Vector solidity(const float* alpha) {
  return Min(load(alpha) * splat(1 / kSolidAlpha), splat(1));
}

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

/// The arguments of cut_layer() or cut_band().
struct Cutting {
  const LayerStack& stack;
  const LayerRange& range;
  Part part;
  std::span<const int> light;
  std::span<const View> planes;
  bool is_band = false;
  float origin = 0;          ///< Of a band's defocus.
  bool lower_sheet = false;  ///< Only what a surface in the band hides.
};

/// How a hidden pixel lies behind the visible one.
struct Hiding {
  Vector defocus, coverage;  ///< Of the visible one.
  hn::Mask<Floats> is_seen;  ///< As in HiddenSurface.
};

/// How much counts of a hidden pixel, of which `share` would if it were visible.
HWY_INLINE Vector hidden_share(const Cutting& cutting, bool flat, const Hiding& hiding, Split split,
                               Vector coverage, Vector share) {
  const LayerRange& range = cutting.range;
  const auto is_past =
      flat ? hiding.defocus > splat(range.defocus) : hiding.defocus >= splat(range.leaving.end);
  if (cutting.part == Part::kBehind)
    share = IfThenElse(hiding.is_seen, coverage * (splat(1) - split.from), share);
  if (cutting.lower_sheet)
    return IfThenElseZero(AndNot(is_past, hiding.defocus > splat(range.entering.start)), share);
  if (cutting.is_band && cutting.part == Part::kLayer) return IfThenElseZero(is_past, share);

  // It must not count as lying behind the layers of what hides it, or it would show through the
  // seams between them. What is in sight of it does, or the seams would hide it; up to the layer,
  // the visible surface has counted that.
  const auto is_whole =
      Or(coverage * (split.from - split.nearer) > splat(0), hiding.defocus > splat(range.apart));
  const Vector in_sight = Min(share, splat(1) - hiding.coverage);
  return IfThenElse(is_whole, share, IfThenElseZero(And(is_past, hiding.is_seen), in_sight));
}

/// For the visible surface, writes its part within a run of similar cells. For a hidden surface,
/// adds its part within one cell. `kWeighs` is for the BandPlanes. Returns whether kUncovered has
/// any.
template <bool kWeighs, typename AnySurface>
HWY_INLINE bool cut_surface(const Cutting& cutting, const AnySurface& surface, const Rect& rect) {
  constexpr bool kHidden = std::is_same_v<AnySurface, HiddenSurface>;
  const Surface& visible = cutting.stack.visible;
  const bool flat = !cutting.is_band && cutting.stack.cells.at(rect.x.begin, rect.y.begin).flat;
  const bool whole = flat && !kHidden;
  const int alpha = visible.alpha.value_or(-1);
  const LayerRange range = cutting.range;
  const Rise entering(range.entering);
  const Rise leaving(range.leaving);
  const Part part = cutting.part;
  const bool behind_band = cutting.is_band && part == Part::kBehind;

  enum { kDefocus, kCoverage, kVisibleDefocus, kVisibleCoverage, kAlpha };
  Rows<const float> in;
  in.add(surface.defocus.crop(rect));
  in.add(surface.coverage.crop(rect));
  in.add(visible.defocus.crop(rect));
  in.add(visible.coverage.crop(rect));
  if (alpha >= 0) in.add(surface.light[alpha].crop(rect));
  Rows<const float> seen;
  if constexpr (kHidden) seen.add(surface.is_seen.crop(rect));
  Rows<const float> light;
  for (const int p : cutting.light) light.add(surface.light[p].crop(rect));
  const Rows<float> to(cutting.planes, rect);

  const int width = rect.x.size();
  const int count = static_cast<int>(cutting.planes.size());
  const int lights = static_cast<int>(cutting.light.size());
  Vector most_uncovered = splat(0);
  for (int y = 0; y < rect.y.size(); ++y) {
    const int ahead = std::min(y + kRowsAhead, rect.y.size() - 1);
    for (int x = 0; x < width; x += kLanes) {
      hwy::Prefetch(in.at(kDefocus, x, ahead));
      hwy::Prefetch(in.at(kCoverage, x, ahead));
      const Vector defocus = load(in.at(kDefocus, x, y));
      const Vector coverage = load(in.at(kCoverage, x, y));
      const Split split = whole ? split_whole(defocus, range.defocus)
                                : Split{entering.at(defocus), leaving.at(defocus)};
      Vector share = behind_band ? splat(1) - split.from : visible_share(part, split, coverage);
      Vector rest = splat(1) - coverage;
      if constexpr (kHidden) {
        const Hiding hiding = {load(in.at(kVisibleDefocus, x, y)),
                               load(in.at(kVisibleCoverage, x, y)),
                               load(seen.at(0, x, y)) > splat(0)};
        rest = IfThenZeroElse(hiding.is_seen, rest);
        share = hidden_share(cutting, flat, hiding, split, coverage, share);
      }
      if (AllTrue(kFloats, share == splat(0))) {  // Then the light need not be fetched.
        for (int p = 0; p < count && !kHidden; ++p) store(share, to.at(p, x, y), width - x);
        continue;
      }
      const auto put = [&](int p, Vector value) HWY_ATTR {
        store(kHidden ? load(to.at(p, x, y)) + value : value, to.at(p, x, y), width - x);
      };
      put(0, alpha >= 0 ? share * solidity(in.at(kAlpha, x, y)) : share);
      Vector weight = share * splat(kWeightOfBlack);
      for (int p = 0; p < lights; ++p) {
        hwy::Prefetch(light.at(p, x, ahead));
        const Vector value = share * load(light.at(p, x, y));
        put(p + 1, value);
        if (kWeighs && cutting.light[p] != alpha) weight += value;
      }
      if constexpr (kWeighs) {
        rest = IfThenElseZero(share > splat(0), rest);
        if (alpha >= 0) rest *= solidity(in.at(kAlpha, x, y));
        const Vector offset = IfThenElseZero(share > splat(0), defocus - splat(cutting.origin));
        put(1 + lights + kWeight, weight);
        put(1 + lights + kWeightedOffset, weight * offset);
        put(1 + lights + kUncovered, rest);
        put(1 + lights + kUncoveredOffset, rest * offset);
        most_uncovered = Max(most_uncovered, IfThenElseZero(FirstN(kFloats, width - x), rest));
      }
    }
  }
  return !AllTrue(kFloats, most_uncovered == splat(0));
}

/// What all the planes hold throughout a cell, if that is one value.
std::optional<float> uniform_value(const Cutting& cutting, const Cell& cell) {
  const LayerRange& range = cutting.range;
  const bool may_hold = cutting.is_band && cutting.part == Part::kLayer
                            ? cell.may_hold({range.entering.end, range.leaving.start})
                            : cell.may_hold(cutting.part, range);
  if (!may_hold) return 0;
  if (cutting.is_band && cutting.part == Part::kBehind && cell.farthest() >= range.entering.end)
    return 0;
  const bool all_ones = !cutting.lower_sheet && cutting.part == Part::kBehind &&
                        cell.visible.nearest <= range.entering.start && cutting.light.empty() &&
                        !cutting.stack.visible.alpha;
  return all_ones ? std::optional(1.0F) : std::nullopt;
}

void fill_vectors(const View& view, float value) {
  const int width = view.rect.x.size();
  for (int y = 0; y < view.rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes)
      store(splat(value), view.data + y * view.stride + x, width - x);
  }
}

template <bool kWeighs>
bool cut_cells(const Cutting& cutting) {
  bool has_uncovered = false;
  const LayerStack& stack = cutting.stack;
  const std::vector<Range> columns = cut(cutting.planes[0].rect.x, kCellSide);
  for (const Range rows : cut(cutting.planes[0].rect.y, kCellSide)) {
    const auto treatment = [&](Range x) {
      const Cell& cell = stack.cells.at(x.begin, rows.begin);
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
        for (const View& plane : cutting.planes) fill_vectors(plane.crop(rect), *shared.first);
        continue;
      }
      if (cutting.lower_sheet) {
        for (const View& plane : cutting.planes) fill_vectors(plane.crop(rect), 0);
      } else {
        has_uncovered |= cut_surface<kWeighs>(cutting, stack.visible, rect);
      }
      for (const Range x : std::span(first, last)) {
        if (const auto& hidden = stack.hidden.at(x.begin, rows.begin))
          has_uncovered |= cut_surface<kWeighs>(cutting, *hidden, {x, rows});
      }
    }
  }
  return has_uncovered;
}

}  // namespace

void cut_layer_cells(const LayerStack& stack, const LayerRange& range, Part part,
                     std::span<const int> light, std::span<const View> planes) {
  cut_cells<false>({stack, range, part, light, planes});
}

bool cut_band_cells(const LayerStack& stack, const LayerRange& range, BandPart part, float origin,
                    std::span<const int> light, std::span<const View> planes) {
  if (part == BandPart::kBehind || part == BandPart::kBeneath) {
    return cut_cells<false>(
        {stack, range, Part::kBehind, light, planes, true, 0, part == BandPart::kBeneath});
  }
  return cut_cells<true>(
      {stack, range, Part::kLayer, light, planes, true, origin, part == BandPart::kLower});
}

void cut_empty_rows(const ConstView& alpha, const View& plane) {
  const int width = plane.rect.x.size();
  for (int y = plane.rect.y.begin; y < plane.rect.y.end; ++y) {
    for (int x = 0; x < width; x += kLanes)
      store(splat(1) - solidity(alpha.row(y) + x), plane.row(y) + x, width - x);
  }
}

}  // namespace phasor::depth::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::depth {

HWY_EXPORT(cut_layer_cells);
HWY_EXPORT(cut_band_cells);
HWY_EXPORT(cut_empty_rows);

void cut_layer(const LayerStack& stack, const LayerRange& range, Part part,
               std::span<const int> light, std::span<const View> planes) {
  HWY_DYNAMIC_DISPATCH(cut_layer_cells)(stack, range, part, light, planes);
}

bool cut_band(const LayerStack& stack, const LayerRange& range, BandPart part, float origin,
              std::span<const int> light, std::span<const View> planes) {
  return HWY_DYNAMIC_DISPATCH(cut_band_cells)(stack, range, part, origin, light, planes);
}

void cut_empty_space(const ConstView& alpha, const View& plane) {
  HWY_DYNAMIC_DISPATCH(cut_empty_rows)(alpha.crop(plane.rect), plane);
}

}  // namespace phasor::depth
#endif
