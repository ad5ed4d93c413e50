#include "engine/depth/samples.h"

#include <algorithm>
#include <array>
#include <type_traits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/depth/samples.cc"
#include <hwy/foreach_target.h>

#include "engine/depth/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::depth::HWY_NAMESPACE {

void sum_square_rows(std::span<const ConstView> in, int side, const View& out) {
  const Rect rect = in[0].rect;
  const int width = rect.x.size();
  const Range columns = out.rect.x.scaled(side);
  const int count = out.rect.x.size();
  const float scale = 1.0F / (side * side);
  Plane line({columns.grown(kLanes), {0, 1}});
  fill(line.view(), 0);
  const float* HWY_RESTRICT sums = line.view().at(columns.begin, 0);
  for (int y = out.rect.y.begin; y < out.rect.y.end; ++y) {
    const Range rows = Range{y, y + 1}.scaled(side) & rect.y;
    for (int x = 0; x < width; x += kLanes) {
      Vector sum = splat(0);
      for (const ConstView& plane : in) {
        const float* from = plane.row(rows.begin) + x;
        for (int i = rows.size(); i > 0; --i, from += plane.stride) sum += load(from);
      }
      store(sum * splat(scale), line.view().at(rect.x.begin + x, 0), width - x);
    }
    float* HWY_RESTRICT to = out.row(y);
    // With a constant side, the compiler can use vectors.
    const auto across = [&](auto length) HWY_ATTR {
      for (int x = 0; x < count; ++x) {
        float sum = sums[x * length];
        for (int i = 1; i < length; ++i) sum += sums[x * length + i];
        to[x] = sum;
      }
    };
    side == 2   ? across(std::integral_constant<int, 2>())
    : side == 3 ? across(std::integral_constant<int, 3>())
    : side == 4 ? across(std::integral_constant<int, 4>())
                : across(side);
  }
}

/// How much of something that the upper sheet hides is behind a layer that it is not in. As in a
/// stack, that is all of it under a separate surface, and otherwise only what is in sight.
class Exposure {
 public:
  Exposure(const BandSamples& samples, const LayerRange& range, const Rect& rect)
      : upper_(std::array{samples.upper.defocus.view(), samples.upper.uncovered.view(),
                          samples.upper.light[0].view()},
               rect),
        past_(range.leaving.end),
        apart_(range.apart) {}

  /// `mask` is that of what is hidden.
  HWY_INLINE Vector at(int x, int y, Vector mask) const {
    const Vector defocus = load(upper_.at(0, x, y));
    const Vector in_sight = load(upper_.at(1, x, y)) * load(upper_.at(2, x, y));
    const Vector share = Min(in_sight / Max(mask, splat(1e-6F)), splat(1));
    return IfThenElse(defocus > splat(apart_), splat(1),
                      IfThenElseZero(defocus >= splat(past_), share));
  }

 private:
  Rows<const float> upper_;
  float past_, apart_;
};

/// Sets `planes` to a part of the upper sheet, or adds that of the lower one.
template <bool kLower>
void cut_sheet(const BandSamples& samples, const LayerRange& range, Part part,
               std::span<const int> light, std::span<const View> planes) {
  const Sheet& sheet = kLower ? *samples.lower : samples.upper;
  const Rect rect = planes[0].rect;
  const int width = rect.x.size();
  const int count = static_cast<int>(planes.size());
  const Rise entering(range.entering);
  const Rise leaving(range.leaving);
  enum { kDefocus, kUncovered, kUncoveredDefocus };
  Rows<const float> in;
  in.add(sheet.defocus.crop(rect));
  in.add(sheet.uncovered.crop(rect));
  in.add(sheet.uncovered_defocus.crop(rect));
  const Exposure exposure(samples, range, rect);
  Rows<const float> own;
  Rows<const float> under;
  for (int p = 0; p < count; ++p) {
    const int index = p == 0 ? 0 : light[p - 1] + 1;
    own.add(sheet.light[index].crop(rect));
    if (kLower) under.add(planes[p]);
    if (!kLower && part == Part::kBehind) under.add(samples.behind[index].crop(rect));
  }
  const bool adds = kLower || part == Part::kBehind;
  const Rows<float> to(planes, rect);
  for (int y = 0; y < rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const Vector defocus = load(in.at(kDefocus, x, y));
      const Vector from = entering.at(defocus);
      Vector share = from - leaving.at(defocus);
      if (part == Part::kBehind && kLower) {
        share = IfThenElse(share > splat(0), splat(1) - from + load(in.at(kUncovered, x, y)),
                           (splat(1) - from) * exposure.at(x, y, load(own.at(0, x, y))));
      } else if (part == Part::kBehind) {
        const auto not_nearer = load(in.at(kUncoveredDefocus, x, y)) < splat(range.leaving.end);
        share = splat(1) - from + IfThenElseZero(not_nearer, load(in.at(kUncovered, x, y)));
      }
      if (kLower && AllTrue(kFloats, share == splat(0))) continue;
      for (int p = 0; p < count; ++p) {
        const Vector base = adds ? load(under.at(p, x, y), width - x) : splat(0);
        store(MulAdd(share, load(own.at(p, x, y)), base), to.at(p, x, y), width - x);
      }
    }
  }
}

void add_beneath(const BandSamples& samples, const LayerRange& range, std::span<const int> light,
                 std::span<const View> planes) {
  const Rect rect = planes[0].rect;
  const int width = rect.x.size();
  const Exposure exposure(samples, range, rect);
  Rows<const float> beneath;
  beneath.add(samples.beneath[0].crop(rect));
  for (const int p : light) beneath.add(samples.beneath[p + 1].crop(rect));
  const Rows<float> to(planes, rect);
  for (int y = 0; y < rect.y.size(); ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const Vector mask = load(beneath.at(0, x, y));
      if (AllTrue(kFloats, mask == splat(0))) continue;
      const Vector share = exposure.at(x, y, mask);
      for (int p = 0; p < std::ssize(planes); ++p) {
        store(MulAdd(share, load(beneath.at(p, x, y)), load(to.at(p, x, y), width - x)),
              to.at(p, x, y), width - x);
      }
    }
  }
}

void cut_sample_rows(const BandSamples& samples, const LayerRange& range, Part part,
                     std::span<const int> light, std::span<const View> planes) {
  cut_sheet<false>(samples, range, part, light, planes);
  if (samples.lower) cut_sheet<true>(samples, range, part, light, planes);
  if (part == Part::kBehind && !samples.beneath.empty()) add_beneath(samples, range, light, planes);
}

}  // namespace phasor::depth::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::depth {

HWY_EXPORT(sum_square_rows);
HWY_EXPORT(cut_sample_rows);

void average_squares(std::span<const ConstView> in, int side, const View& out) {
  assert(out.rect == in[0].rect.cells(side));
  HWY_DYNAMIC_DISPATCH(sum_square_rows)(in, side, out);
}

void cut_layer(const BandSamples& samples, const LayerRange& range, Part part,
               std::span<const int> light, std::span<const View> planes) {
  HWY_DYNAMIC_DISPATCH(cut_sample_rows)(samples, range, part, light, planes);
}

}  // namespace phasor::depth
#endif
