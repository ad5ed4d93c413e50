// Both passes run in one sweep down a column two vectors wide, with no image between them.
//
// Taps are even. So for each input row, the horizontal pass folds in[x - t] + in[x + t] once for
// all terms, and leaves the terms in registers. The vertical pass mixes them once for each distance
// t, and adds that to the rows t above and t below. Those rows of the column stay in the L1 cache.
// If there are more terms than registers, the column is swept once for each group of terms.
#include "engine/convolution/direct.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "engine/convolution/sliding.h"
#include "image/plane.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/convolution/direct.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::convolution::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

constexpr int kColumnWidth = 2 * kLanes;
constexpr int kRegisters = HWY_ARCH_X86 && kLanes < 16 ? 16 : 32;
constexpr int kMostTerms = kRegisters == 32 ? 13 : 6;

/// One row of a column.
struct Pair {
  Vector left, right;
};

HWY_INLINE Pair load_pair(const float* from) { return {load(from), load(from + kLanes)}; }

HWY_INLINE Pair fold(const float* centre, std::ptrdiff_t t) {
  const Pair before = load_pair(centre - t);
  const Pair after = load_pair(centre + t);
  return {before.left + after.left, before.right + after.right};
}

HWY_INLINE Pair times(float weight, Pair pair) {
  return {splat(weight) * pair.left, splat(weight) * pair.right};
}

HWY_INLINE Pair multiply_add(float weight, Pair pair, Pair sum) {
  return {MulAdd(splat(weight), pair.left, sum.left), MulAdd(splat(weight), pair.right, sum.right)};
}

HWY_INLINE void add_to(float* sums, Pair pair) {
  store(load(sums) + pair.left, sums);
  store(load(sums + kLanes) + pair.right, sums + kLanes);
}

/// Whether every input of one row of a column is zero, as most of a depth layer is.
HWY_INLINE bool is_blank(const float* centre, int reach) {
  Vector bits = load(centre + reach + kLanes);
  if (!AllTrue(kFloats, bits == splat(0))) return false;
  for (int x = -reach; x < reach + kLanes; x += kLanes) bits = Or(bits, load(centre + x));
  return AllTrue(kFloats, bits == splat(0));
}

/// Terms `first` to `first + kTerms` of the horizontal pass.
template <int kTerms>
HWY_INLINE void pass_across(const kernel::Taps& taps, int first, const float* centre,
                            Pair (&terms)[kTerms]) {
  if (taps.table) {
    HWY_UNROLL(16)
    for (int k = 0; k < kTerms; ++k) terms[k] = fold(centre, std::ptrdiff_t{first} + k);
    return;
  }
  const float* weights = taps.across.data() + first;
  const Pair middle = fold(centre, 0);
  HWY_UNROLL(16)
  for (int k = 0; k < kTerms; ++k) terms[k] = times(weights[k], middle);
  for (int t = 1; t <= taps.reach_x; ++t) {
    weights += taps.terms;
    const Pair folded = fold(centre, t);
    HWY_UNROLL(16)
    for (int k = 0; k < kTerms; ++k) terms[k] = multiply_add(weights[k], folded, terms[k]);
  }
}

/// Adds the terms' shares to the rows at distances t to t + kRows, above and below `row`.
template <int kRows, int kTerms>
HWY_INLINE void spread(const float* weights, std::ptrdiff_t pitch, const Pair (&terms)[kTerms],
                       int t, float* row) {
  Pair shares[kRows];
  HWY_UNROLL(4)
  for (int i = 0; i < kRows; ++i) shares[i] = times(weights[(t + i) * pitch], terms[0]);
  HWY_UNROLL(16)
  for (int k = 1; k < kTerms; ++k) {
    HWY_UNROLL(4)
    for (int i = 0; i < kRows; ++i) {
      shares[i] = multiply_add(weights[(t + i) * pitch + k], terms[k], shares[i]);
    }
  }
  HWY_UNROLL(4)
  for (int i = 0; i < kRows; ++i) {
    add_to(row - (t + i) * kColumnWidth, shares[i]);
    add_to(row + (t + i) * kColumnWidth, shares[i]);
  }
}

/// The vertical pass, for distances t to `last`. Several at once hide the multiplier's latency.
template <int kRows, int kTerms>
HWY_INLINE void pass_down(const float* weights, std::ptrdiff_t pitch, const Pair (&terms)[kTerms],
                          int t, int last, float* row) {
  for (; t + kRows - 1 <= last; t += kRows) spread<kRows>(weights, pitch, terms, t, row);
  if constexpr (kRows > 1) pass_down<kRows - 1>(weights, pitch, terms, t, last, row);
}

/// A group of terms, and the largest distance at which any of them has a non-zero weight.
struct Group {
  Range terms;
  int reach;
};

std::vector<Group> group_terms(const kernel::Taps& taps) {
  std::vector<Group> groups;
  for (const Range terms : share_out(Range{0, taps.terms}, kMostTerms)) {
    const auto unused = [&](int t) {
      const float* weights = &taps.down[t * taps.terms + terms.begin];
      return std::count(weights, weights + terms.size(), 0.0F) == terms.size();
    };
    int reach = taps.reach_y;
    while (reach > 0 && unused(reach)) --reach;
    groups.push_back({terms, reach});
  }
  return groups;
}

/// Adds a group's terms of the column at the top left of `in` to `sums`. That has kColumnWidth
/// floats for each of `height` rows, and room for twice the reach above and below them.
template <int kTerms = kMostTerms>
void sweep(const kernel::Taps& taps, Group group, const ConstView& in, int height,
           float* HWY_RESTRICT sums) {
  if constexpr (kTerms > 1) {
    if (group.terms.size() < kTerms) return sweep<kTerms - 1>(taps, group, in, height, sums);
  }
  const int first = group.terms.begin;
  const int reach = group.reach;
  const std::ptrdiff_t pitch = taps.terms;
  const float* down = taps.down.data() + first;
  for (int y = -reach; y < height + reach; ++y) {
    const float* centre = in.data + y * in.stride;
    if (is_blank(centre, taps.reach_x)) continue;
    Pair terms[kTerms];
    pass_across(taps, first, centre, terms);

    float* row = sums + y * kColumnWidth;
    constexpr int kRows = std::clamp((kRegisters - 2) / 2 - kTerms, 1, 4);
    const int farthest = std::min(reach, std::max(y, height - 1 - y));
    const int nearest = std::max({0, -y, y - (height - 1)});
    pass_down<kRows>(down, pitch, terms, nearest, farthest, row);
  }
}

/// Rows of a table that share each load, with their weights interleaved.
struct RowGroup {
  static constexpr int kRows = 4;  // Enough sums at once to hide the multiplier's latency.
  int top;                         ///< The first row's offset.
  Range columns;                   ///< The offsets beyond which all weights are 0.
  std::vector<float> weights;
};

std::vector<RowGroup> row_groups_of(const kernel::Table& table) {
  std::vector<RowGroup> groups;
  for (int top = -table.reach_y; top <= table.reach_y; top += RowGroup::kRows) {
    const auto at = [&](int x, int i) {
      return top + i > table.reach_y ? 0 : table.at(x, top + i);
    };
    const auto unused = [&](int x) {
      int zeros = 0;
      while (zeros < RowGroup::kRows && at(x, zeros) == 0) ++zeros;
      return zeros == RowGroup::kRows;
    };
    Range columns = Range{0, 1}.grown(table.reach_x);
    while (!columns.empty() && unused(columns.begin)) ++columns.begin;
    while (!columns.empty() && unused(columns.end - 1)) --columns.end;
    std::vector<float> weights(columns.size() * RowGroup::kRows);
    for (int i = 0; i < RowGroup::kRows; ++i) {
      for (int x = 0; x < columns.size(); ++x)
        weights[x * RowGroup::kRows + i] = at(columns.begin + x, i);
    }
    if (!columns.empty()) groups.push_back({top, columns, std::move(weights)});
  }
  return groups;
}

/// As sweep(), for a whole table.
void sweep_table(std::span<const RowGroup> groups, Size reach, const ConstView& in, int height,
                 float* HWY_RESTRICT sums) {
  for (int y = -reach.y; y < height + reach.y; ++y) {
    const float* centre = in.data + y * in.stride;
    if (is_blank(centre, reach.x)) continue;
    for (const RowGroup& group : groups) {
      const int top = y + group.top;
      if (top + RowGroup::kRows <= 0 || top >= height) continue;
      Pair shares[RowGroup::kRows];
      HWY_UNROLL(4)
      for (Pair& share : shares) share = {splat(0), splat(0)};
      const float* weights = group.weights.data();
      for (int x = group.columns.begin; x < group.columns.end; ++x, weights += RowGroup::kRows) {
        const Pair samples = load_pair(centre - x);
        HWY_UNROLL(4)
        for (int i = 0; i < RowGroup::kRows; ++i)
          shares[i] = multiply_add(weights[i], samples, shares[i]);
      }
      HWY_UNROLL(4)
      for (int i = 0; i < RowGroup::kRows; ++i) add_to(sums + (top + i) * kColumnWidth, shares[i]);
    }
  }
}

/// Calls add(column, height, sums) for each column of `out`, and moves the sums there. They have
/// room for `spill` more rows above and below.
template <typename Add>
HWY_INLINE void in_columns(const ConstView& in, const View& out, int spill, const Add& add) {
  const int height = out.rect.y.size();
  Plane scratch({{0, (height + 2 * spill) * kColumnWidth}, {0, 1}});
  fill(scratch.view(), 0);
  float* sums = scratch.view().data + spill * kColumnWidth;

  const std::ptrdiff_t stride = out.stride;
  for (int x = out.rect.x.begin; x < out.rect.x.end; x += kColumnWidth) {
    add(in.crop({{x, out.rect.x.end}, out.rect.y}), height, sums);
    const int room = out.rect.x.end - x;
    float* to = out.at(x, out.rect.y.begin);
    for (int y = 0; y < height; ++y, to += stride) {
      const Pair sum = load_pair(sums + y * kColumnWidth);
      store(splat(0), sums + y * kColumnWidth);
      store(splat(0), sums + y * kColumnWidth + kLanes);
      store(sum.left, to, room);
      store(sum.right, to + kLanes, room - kLanes);
    }
  }
}

}  // namespace

void convolve_taps(const kernel::Taps& taps, const ConstView& in, const View& out) {
  const std::vector<Group> groups = group_terms(taps);
  in_columns(in, out, 2 * taps.reach_y,
             [&](const ConstView& column, int height, float* sums) HWY_ATTR {
               for (const Group group : groups) sweep(taps, group, column, height, sums);
             });
}

void convolve_table(const kernel::Table& table, std::span<const ConstView> in,
                    std::span<const View> out) {
  const std::vector<RowGroup> groups = row_groups_of(table);
  for (std::size_t p = 0; p < out.size(); ++p) {
    assert(in[p].rect.contains(out[p].rect.grown({table.reach_x, table.reach_y})));
    in_columns(in[p], out[p], RowGroup::kRows,
               [&](const ConstView& column, int height, float* sums) HWY_ATTR {
                 sweep_table(groups, {table.reach_x, table.reach_y}, column, height, sums);
               });
  }
}

}  // namespace phasor::convolution::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::convolution {

HWY_EXPORT(convolve_taps);
HWY_EXPORT(convolve_table);

void convolve(const kernel::Taps& taps, const ConstView& in, const View& out) {
  assert(in.rect.contains(out.rect.grown({taps.reach_x, taps.reach_y})));
  if (can_slide(taps)) return slide(taps, in, out);
  HWY_DYNAMIC_DISPATCH(convolve_taps)(taps, in, out);
}

void convolve(const kernel::Table& table, std::span<const ConstView> in,
              std::span<const View> out) {
  HWY_DYNAMIC_DISPATCH(convolve_table)(table, in, out);
}

}  // namespace phasor::convolution
#endif
