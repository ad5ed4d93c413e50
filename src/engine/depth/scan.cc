#include "engine/depth/scan.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "engine/depth/surface.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/depth/scan.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::depth::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

/// Not MinOfLanes(), which makes infinity finite where Highway emulates vectors.
HWY_INLINE float least_of(Vector vector) {
  float lanes[kLanes];
  store(vector, lanes);
  return std::ranges::min(lanes);
}

HWY_INLINE float most_of(Vector vector) { return -least_of(Neg(vector)); }

/// Loads the pixels from (x, y), counted from the view's corner. Lanes past its side are kNowhere.
HWY_INLINE Vector load_within(const ConstView& defocus, int x, int y) {
  const auto inside = hn::Iota(kFloats, 0) < splat(defocus.rect.x.size() - x);
  return IfThenElse(inside, load(defocus.data + y * defocus.stride + x), splat(kNowhere));
}

HWY_INLINE hn::Mask<Floats> climbs(Vector before, Vector here, Vector after, float least) {
  const Vector nearer = Max(before, after);
  return And(here - Min(before, after) >= splat(least),
             And(here < nearer, nearer < splat(kNowhere)));
}

HWY_INLINE void append_lanes(hn::Mask<Floats> mask, int first, std::vector<int>& columns) {
  if (HWY_LIKELY(AllFalse(kFloats, mask))) return;
  std::uint8_t bytes[8] = {};
  StoreMaskBits(kFloats, mask, bytes);
  static_assert(kLanes <= 16);
  for (unsigned bits = bytes[0] | bytes[1] << 8; bits != 0; bits &= bits - 1)
    columns.push_back(first + std::countr_zero(bits));
}

/// Appends the columns, from `first` on, for which `test` holds. That takes a loader like
/// load_within(), and may look one column to the right.
template <typename Test>
HWY_INLINE void scan_row(const ConstView& view, int first, std::vector<int>& columns,
                         const Test& test) {
  const auto inside = [=](int x, int y) HWY_ATTR { return load(view.data + y * view.stride + x); };
  const auto at_edge = [=](int x, int y) HWY_ATTR { return load_within(view, x, y); };
  const Range row = view.rect.x;
  int x = first;
  for (; x + kLanes < row.size(); x += kLanes)
    append_lanes(test(inside, x), row.begin + x, columns);
  if (x < row.size()) append_lanes(test(at_edge, x), row.begin + x, columns);
}

}  // namespace

void jumps_in_row(const ConstView& defocus, int y, float least, std::vector<int>& columns) {
  columns.clear();
  const ConstView view = defocus;
  const int row = y - view.rect.y.begin;
  const int next_row = std::min(row + 1, view.rect.y.size() - 1);
  scan_row(view, 0, columns, [&](const auto& at, int x) HWY_ATTR {
    const Vector here = at(x, row);
    const Vector across = Abs(here - at(x + 1, row));
    const Vector down = Abs(here - at(x, next_row));
    return Or(And(across >= splat(least), across < splat(kNowhere)),
              And(down >= splat(least), down < splat(kNowhere)));
  });
}

void slopes_in_row(const ConstView& defocus, int y, float least, std::vector<int>& columns) {
  const ConstView view = defocus;
  columns.assign(1, view.rect.x.begin);
  const int row = y - view.rect.y.begin;
  const int row_above = std::max(row - 1, 0);
  const int row_below = std::min(row + 1, view.rect.y.size() - 1);
  scan_row(view, 1, columns, [&](const auto& at, int x) HWY_ATTR {
    const Vector here = at(x, row);
    return Or(climbs(at(x - 1, row), here, at(x + 1, row), least),
              climbs(at(x, row_above), here, at(x, row_below), least));
  });
}

Interval extremes_in(const ConstView& defocus) {
  Vector farthest = splat(kNowhere);
  Vector nearest = splat(-kNowhere);
  for (int y = 0; y < defocus.rect.y.size(); ++y) {
    for (int x = 0; x < defocus.rect.x.size(); x += kLanes) {
      const Vector here = load_within(defocus, x, y);
      farthest = Min(farthest, here);
      nearest = Max(nearest, IfThenElse(here < splat(kNowhere), here, splat(-kNowhere)));
    }
  }
  return {least_of(farthest), most_of(nearest)};
}

Members members_in(const ConstView& defocus, const LayerRange& range) {
  Vector next = splat(kNowhere);
  // The box's sides, counted from the view's corner.
  Vector left = splat(kNowhere);
  Vector top = splat(kNowhere);
  Vector right = splat(0);
  Vector bottom = splat(0);
  for (int x = 0; x < defocus.rect.x.size(); x += kLanes) {
    Vector last_row = splat(0);
    for (int y = 0; y < defocus.rect.y.size(); ++y) {
      const Vector here = load_within(defocus, x, y);
      const auto member = And(here > splat(range.entering.start), here < splat(range.leaving.end));
      next = Min(next, IfThenElse(here > splat(range.defocus), here, splat(kNowhere)));
      top = Min(top, IfThenElse(member, splat(y), splat(kNowhere)));
      last_row = IfThenElse(member, splat(y + 1), last_row);
    }
    const auto used = last_row > splat(0);
    left = Min(left, IfThenElse(used, hn::Iota(kFloats, x), splat(kNowhere)));
    right = Max(right, IfThenElseZero(used, hn::Iota(kFloats, x + 1)));
    bottom = Max(bottom, last_row);
  }
  const auto side = [](float begin, float end, Range from) {
    return end > 0 ? Range{static_cast<int>(begin), static_cast<int>(end)}.shifted(from.begin)
                   : Range{};
  };
  return {{side(least_of(left), most_of(right), defocus.rect.x),
           side(least_of(top), most_of(bottom), defocus.rect.y)},
          least_of(next)};
}

}  // namespace phasor::depth::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::depth {

HWY_EXPORT(jumps_in_row);
HWY_EXPORT(slopes_in_row);
HWY_EXPORT(extremes_in);
HWY_EXPORT(members_in);

void find_jumps(const ConstView& defocus, int y, float least, std::vector<int>& columns) {
  HWY_DYNAMIC_DISPATCH(jumps_in_row)(defocus, y, least, columns);
}

void find_slopes(const ConstView& defocus, int y, float least, std::vector<int>& columns) {
  HWY_DYNAMIC_DISPATCH(slopes_in_row)(defocus, y, least, columns);
}

Interval find_extremes(const ConstView& defocus) {
  return HWY_DYNAMIC_DISPATCH(extremes_in)(defocus);
}

Members find_members(const ConstView& defocus, const LayerRange& range) {
  return HWY_DYNAMIC_DISPATCH(members_in)(defocus, range);
}

}  // namespace phasor::depth
#endif
