// A window slides down a column one vector wide. Each input row is folded about the column, and
// gives its share to the output rows within reach. Their sums move up one register with each row,
// and the topmost is then whole. Unlike the sweep in direct.cc, this stores each output only once.
#include "engine/convolution/sliding.h"

#include <cstddef>
#include <cstdlib>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/convolution/sliding.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::convolution::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

/// Beyond this reach, so many sums spill from the registers that a sweep is as quick.
constexpr int kLongestSlide = kLanes < 16 ? 8 : 12;

/// Whether all of a row's inputs are zero, as most of a depth layer is.
template <int kReach>
HWY_INLINE bool all_zero(const float* centre) {
  Vector bits = load(centre + kReach);
  HWY_UNROLL(8)
  for (int x = -kReach; x < kReach; x += kLanes) bits = Or(bits, load(centre + x));
  return AllTrue(kFloats, bits == splat(0));
}

/// What an input row gives to the rows at each distance from it.
template <int kReach>
HWY_INLINE void find_shares(const float* weights, const float* centre,
                            Vector (&shares)[kReach + 1]) {
  HWY_UNROLL(16)
  for (int x = 0; x <= kReach; ++x) {
    const Vector folded = load(centre - x) + load(centre + x);
    HWY_UNROLL(16)
    for (int t = 0; t <= kReach; ++t) {
      const Vector weight = splat(weights[t * (kReach + 1) + x]);
      shares[t] = x == 0 ? weight * folded : MulAdd(weight, folded, shares[t]);
    }
  }
  shares[0] += shares[0];  // As the row above and the row below.
}

template <int kReach>
void slide_column(const float* weights, const ConstView& in, const View& out) {
  constexpr int kSums = 2 * kReach;
  Vector sums[kSums];
  HWY_UNROLL(32)
  for (Vector& sum : sums) sum = splat(0);
  const int width = out.rect.x.size();
  const int height = out.rect.y.size();
  const std::ptrdiff_t in_stride = in.stride;
  const std::ptrdiff_t out_stride = out.stride;
  const float* centre = in.data - kReach * in_stride;
  float* const top = out.data;
  for (int y = -kSums; y < height; ++y, centre += in_stride) {
    Vector shares[kReach + 1];
    if (all_zero<kReach>(centre)) {
      HWY_UNROLL(16)
      for (Vector& share : shares) share = splat(0);
    } else {
      find_shares<kReach>(weights, centre, shares);
    }
    if (y >= 0) store(sums[0] + shares[kReach], top + y * out_stride, width);
    HWY_UNROLL(32)
    for (int i = 1; i < kSums; ++i) sums[i - 1] = sums[i] + shares[std::abs(kReach - i)];
    sums[kSums - 1] = shares[kReach];
  }
}

template <int kReach = kLongestSlide>
void slide_columns(const kernel::Taps& taps, const ConstView& in, const View& out) {
  if constexpr (kReach > 1) {
    if (taps.reach_x < kReach) return slide_columns<kReach - 1>(taps, in, out);
  }
  for (int x = out.rect.x.begin; x < out.rect.x.end; x += kLanes) {
    const Rect rest = {{x, out.rect.x.end}, out.rect.y};
    slide_column<kReach>(taps.down.data(), in.crop(rest), out.crop(rest));
  }
}

}  // namespace

int longest_slide() { return kLongestSlide; }

void slide_taps(const kernel::Taps& taps, const ConstView& in, const View& out) {
  slide_columns(taps, in, out);
}

}  // namespace phasor::convolution::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::convolution {

HWY_EXPORT(longest_slide);
HWY_EXPORT(slide_taps);

bool can_slide(const kernel::Taps& taps) {
  return taps.table && taps.reach_x == taps.reach_y && taps.reach_x >= 1 &&
         taps.reach_x <= HWY_DYNAMIC_DISPATCH(longest_slide)();
}

void slide(const kernel::Taps& taps, const ConstView& in, const View& out) {
  assert(can_slide(taps) && in.rect.contains(out.rect.grown({taps.reach_x, taps.reach_y})));
  HWY_DYNAMIC_DISPATCH(slide_taps)(taps, in, out);
}

}  // namespace phasor::convolution
#endif
