#include "engine/convolution/resample.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/convolution/resample.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::convolution::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

/// A weighted sum of rows, kVectors wide: enough independent sums hide the multiplier's latency.
template <int kVectors>
HWY_INLINE void mix(std::span<const float> weights, const float* from, std::ptrdiff_t stride,
                    bool accumulate, float* to, int room) {
  Vector sums[kVectors];
  HWY_UNROLL(8)
  for (int v = 0; v < kVectors; ++v) sums[v] = accumulate ? load(to + v * kLanes) : splat(0);
  for (const float weight : weights) {
    HWY_UNROLL(8)
    for (int v = 0; v < kVectors; ++v) {
      sums[v] = MulAdd(splat(weight), load(from + v * kLanes), sums[v]);
    }
    from += stride;
  }
  HWY_UNROLL(8)
  for (int v = 0; v < kVectors; ++v) store(sums[v], to + v * kLanes, room);
}

/// The same for a whole row and three weights, as in all interpolation. Its rows are often so short
/// that the loops around them would cost most.
HWY_INLINE void mix_three(const float* weights, const float* from, std::ptrdiff_t stride, float* to,
                          int width) {
  const Vector first = splat(weights[0]);
  const Vector second = splat(weights[1]);
  const Vector third = splat(weights[2]);
  for (int x = 0; x < width; x += kLanes) {
    const Vector sum = MulAdd(second, load(from + stride + x), first * load(from + x));
    store(MulAdd(third, load(from + 2 * stride + x), sum), to + x, width - x);
  }
}

}  // namespace

void mix_rows(const Filter& filter, const ConstView& input, const View& output, bool accumulate) {
  const ConstView in = input;  // Copies, which no store can change.
  const View out = output;
  const int width = out.rect.x.size();
  const Range outputs = filter.outputs_of(in.rect.y) & out.rect.y;
  for (int y = outputs.begin; y < outputs.end; ++y) {
    const Range wanted = filter.inputs(y);
    const Range rows = wanted & in.rect.y;
    const auto weights = filter.weights(y).subspan(rows.begin - wanted.begin, rows.size());
    const float* from = in.at(out.rect.x.begin, rows.begin);
    float* to = out.row(y);
    if (weights.size() == 3 && !accumulate) {
      mix_three(weights.data(), from, in.stride, to, width);
      continue;
    }
    int x = 0;
    for (; x + 8 * kLanes <= width; x += 8 * kLanes) {
      mix<8>(weights, from + x, in.stride, accumulate, to + x, kLanes);
    }
    for (; x + 2 * kLanes <= width; x += 2 * kLanes) {
      mix<2>(weights, from + x, in.stride, accumulate, to + x, kLanes);
    }
    for (; x < width; x += kLanes) {
      mix<1>(weights, from + x, in.stride, accumulate, to + x, width - x);
    }
  }
}

void transpose_quads(const ConstView& in, const View& out) {
  const int width = out.rect.x.size();
  const int height = out.rect.y.size();
  const float* from = in.at(out.rect.y.begin, out.rect.x.begin);
  const std::ptrdiff_t in_stride = in.stride;
  const std::ptrdiff_t out_stride = out.stride;
  Rect done;
#if HWY_TARGET != HWY_SCALAR
  const hn::FixedTag<float, 4> quad;
  done = {{0, width / 4 * 4}, {0, height / 4 * 4}};
  for (int y = 0; y < done.y.end; y += 4) {
    for (int x = 0; x < done.x.end; x += 4) {
      const float* source = from + x * in_stride + y;
      const auto a = LoadU(quad, source);
      const auto b = LoadU(quad, source + in_stride);
      const auto c = LoadU(quad, source + 2 * in_stride);
      const auto d = LoadU(quad, source + 3 * in_stride);
      const auto ac_low = InterleaveLower(quad, a, c);
      const auto bd_low = InterleaveLower(quad, b, d);
      const auto ac_high = InterleaveUpper(quad, a, c);
      const auto bd_high = InterleaveUpper(quad, b, d);
      float* target = out.data + y * out_stride + x;
      StoreU(InterleaveLower(quad, ac_low, bd_low), quad, target);
      StoreU(InterleaveUpper(quad, ac_low, bd_low), quad, target + out_stride);
      StoreU(InterleaveLower(quad, ac_high, bd_high), quad, target + 2 * out_stride);
      StoreU(InterleaveUpper(quad, ac_high, bd_high), quad, target + 3 * out_stride);
    }
  }
#endif
  for (int y = 0; y < height; ++y) {
    for (int x = y < done.y.end ? done.x.end : 0; x < width; ++x) {
      out.data[y * out_stride + x] = from[x * in_stride + y];
    }
  }
}

}  // namespace phasor::convolution::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::convolution {

HWY_EXPORT(mix_rows);
HWY_EXPORT(transpose_quads);

void filter_rows(const Filter& filter, const ConstView& in, const View& out) {
  HWY_DYNAMIC_DISPATCH(mix_rows)(filter, in, out, false);
}

void accumulate_rows(const Filter& filter, const ConstView& in, const View& out) {
  HWY_DYNAMIC_DISPATCH(mix_rows)(filter, in, out, true);
}

void transpose(const ConstView& in, const View& out) {
  assert(in.rect.contains(out.rect.transposed()));
  HWY_DYNAMIC_DISPATCH(transpose_quads)(in, out);
}

}  // namespace phasor::convolution
#endif
