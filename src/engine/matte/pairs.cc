#include "engine/matte/pairs.h"

#include <cmath>
#include <tuple>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/matte/pairs.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::matte::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

namespace {

constexpr int kSubjects = std::tuple_size_v<decltype(SureColors::subject)>;
constexpr int kBackdrops = std::tuple_size_v<decltype(SureColors::backdrop)>;
static_assert(kBackdrops % kLanes == 0);

/// Scales each channel so that equal differences are about equally visible. A tone curve would do
/// that better, but mixtures would no longer lie between their two colours.
Rgb visibility(const SureColors& sure) {
  Rgb scale = {};
  for (int c = 0; c < 3; ++c) {
    float mean = 0;
    for (const Rgb& color : sure.subject) mean += color[c] / (2 * kSubjects);
    for (const Rgb& color : sure.backdrop) mean += color[c] / (2 * kBackdrops);
    scale[c] = 0.4F / (mean + 0.02F);
  }
  return scale;
}

}  // namespace

void vote_with_pairs(const SureColors& sure, std::span<const Rgb> pixels,
                     std::span<float> coverage) {
  // In squared differences of colour: the noise, and the cost of the most unexpected coverage.
  constexpr float kNoise = 0.01F;
  constexpr float kSurprise = 0.01F;

  const Rgb scale = visibility(sure);
  float backdrop[3][kBackdrops];
  float contrast[kSubjects][3][kBackdrops];
  float inverse[kSubjects][kBackdrops];
  for (int c = 0; c < 3; ++c) {
    for (int b = 0; b < kBackdrops; ++b) backdrop[c][b] = scale[c] * sure.backdrop[b][c];
  }
  for (int s = 0; s < kSubjects; ++s) {
    for (int b = 0; b < kBackdrops; b += kLanes) {
      Vector square = splat(kSurprise);
      for (int c = 0; c < 3; ++c) {
        const Vector difference = splat(scale[c] * sure.subject[s][c]) - load(&backdrop[c][b]);
        store(difference, &contrast[s][c][b]);
        square = MulAdd(difference, difference, square);
      }
      store(splat(1) / square, &inverse[s][b]);
    }
  }

  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const Vector expected = splat(coverage[i]);
    Vector weights = splat(0);
    Vector sum = splat(0);
    for (int b = 0; b < kBackdrops; b += kLanes) {
      const auto above_backdrop = [&](int c) HWY_ATTR {
        return splat(scale[c] * pixels[i][c]) - load(&backdrop[c][b]);
      };
      const Vector above[3] = {above_backdrop(0), above_backdrop(1), above_backdrop(2)};
      for (int s = 0; s < kSubjects; ++s) {
        Vector along = expected * splat(kSurprise);
        for (int c = 0; c < 3; ++c) along = MulAdd(above[c], load(&contrast[s][c][b]), along);
        const Vector proposed = Min(Max(along * load(&inverse[s][b]), splat(0)), splat(1));
        const Vector off = proposed - expected;
        Vector cost = MulAdd(off * splat(kSurprise), off, splat(kNoise));
        for (int c = 0; c < 3; ++c) {
          const Vector rest = NegMulAdd(proposed, load(&contrast[s][c][b]), above[c]);
          cost = MulAdd(rest, rest, cost);
        }
        const Vector fit = splat(kNoise) / cost;
        const Vector weight = (fit * fit) * (fit * fit);
        weights += weight;
        sum = MulAdd(weight, proposed, sum);
      }
    }
    // Where no pair comes near, as in a lamp, the expected coverage stands.
    constexpr float kLeastWeight = 1e-20F;
    coverage[i] = (GetLane(SumOfLanes(kFloats, sum)) + kLeastWeight * coverage[i]) /
                  (GetLane(SumOfLanes(kFloats, weights)) + kLeastWeight);
  }
}

}  // namespace phasor::matte::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::matte {

HWY_EXPORT(vote_with_pairs);

void vote_on_coverage(const SureColors& sure, std::span<const Rgb> pixels,
                      std::span<float> coverage) {
  HWY_DYNAMIC_DISPATCH(vote_with_pairs)(sure, pixels, coverage);
}

}  // namespace phasor::matte
#endif
