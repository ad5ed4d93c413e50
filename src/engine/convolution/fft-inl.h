// Fast Fourier transforms, one in each lane. Highway compiles this once for each target.
//
// A convolution does not care about the order of the frequencies. So the forward transform
// decimates in frequency, the inverse decimates in time, and there is no bit-reversal pass. With
// real and imaginary parts swapped, a forward transform is an inverse one, so both use the same
// butterflies and twiddle factors.
#if defined(PHASOR_FFT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PHASOR_FFT_INL_H
#undef PHASOR_FFT_INL_H
#else
#define PHASOR_FFT_INL_H
#endif

#include <numbers>

#include "engine/convolution/fft_plan.h"
#include "engine/simd/vector-inl.h"

#if HWY_HAVE_FLOAT64
HWY_BEFORE_NAMESPACE();
namespace phasor::convolution::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

using Doubles = hn::CappedTag<double, kLastRadix>;
using Real = hn::Vec<Doubles>;
inline constexpr Doubles kDoubles;
inline constexpr int kDoubleLanes = static_cast<int>(hn::MaxLanes(kDoubles));

struct Complex {
  Real re, im;
};

HWY_INLINE Real real(double value) { return hn::Set(kDoubles, value); }
HWY_INLINE Complex complex(std::complex<double> z) { return {real(z.real()), real(z.imag())}; }
HWY_INLINE Complex swapped(Complex z) { return {z.im, z.re}; }

HWY_INLINE Complex sum(Complex a, Complex b) { return {a.re + b.re, a.im + b.im}; }
HWY_INLINE Complex difference(Complex a, Complex b) { return {a.re - b.re, a.im - b.im}; }
HWY_INLINE Complex product(Complex a, Complex b) {
  return {NegMulAdd(a.im, b.im, a.re * b.re), MulAdd(a.im, b.re, a.re * b.im)};
}
HWY_INLINE Complex scaled(double s, Complex z) { return {real(s) * z.re, real(s) * z.im}; }
/// s z + to.
HWY_INLINE Complex scaled(double s, Complex z, Complex to) {
  return {MulAdd(real(s), z.re, to.re), MulAdd(real(s), z.im, to.im)};
}

/// Sets `minus` to a - ib, and `plus` to a + ib.
HWY_INLINE void quarter_turns(Complex a, Complex b, Complex& minus, Complex& plus) {
  minus = {a.re + b.im, a.im - b.re};
  plus = {a.re - b.im, a.im + b.re};
}

// The discrete Fourier transforms of a few values, in place.

HWY_INLINE void butterfly(Complex (&v)[2]) {
  const Complex first = v[0];
  v[0] = sum(first, v[1]);
  v[1] = difference(first, v[1]);
}

HWY_INLINE void butterfly(Complex (&v)[3]) {
  const Complex even = sum(v[1], v[2]);
  const Complex odd = scaled(std::numbers::sqrt3 / 2, difference(v[1], v[2]));
  quarter_turns(scaled(-0.5, even, v[0]), odd, v[1], v[2]);
  v[0] = sum(v[0], even);
}

HWY_INLINE void butterfly(Complex (&v)[4]) {
  const Complex even = sum(v[0], v[2]);
  const Complex odd = sum(v[1], v[3]);
  quarter_turns(difference(v[0], v[2]), difference(v[1], v[3]), v[1], v[3]);
  v[0] = sum(even, odd);
  v[2] = difference(even, odd);
}

HWY_INLINE void butterfly(Complex (&v)[5]) {
  constexpr double kCos72 = (std::numbers::phi - 1) / 2;
  constexpr double kCos144 = -std::numbers::phi / 2;
  constexpr double kSin72 = 0.95105651629515357212;
  constexpr double kSin144 = 0.58778525229247312917;
  const Complex even[] = {sum(v[1], v[4]), sum(v[2], v[3])};
  const Complex odd[] = {difference(v[1], v[4]), difference(v[2], v[3])};
  quarter_turns(scaled(kCos72, even[0], scaled(kCos144, even[1], v[0])),
                scaled(kSin72, odd[0], scaled(kSin144, odd[1])), v[1], v[4]);
  quarter_turns(scaled(kCos144, even[0], scaled(kCos72, even[1], v[0])),
                scaled(kSin144, odd[0], scaled(-kSin72, odd[1])), v[2], v[3]);
  v[0] = sum(v[0], sum(even[0], even[1]));
}

HWY_INLINE void butterfly(Complex (&v)[8]) {
  constexpr double kCos45 = std::numbers::sqrt2 / 2;
  Complex even[] = {v[0], v[2], v[4], v[6]};
  Complex odd[] = {v[1], v[3], v[5], v[7]};
  butterfly(even);
  butterfly(odd);
  v[0] = sum(even[0], odd[0]);
  v[4] = difference(even[0], odd[0]);
  quarter_turns(even[2], odd[2], v[2], v[6]);
  const Complex first = {odd[1].re + odd[1].im, odd[1].im - odd[1].re};  // Times 1 - i.
  v[1] = scaled(kCos45, first, even[1]);
  v[5] = scaled(-kCos45, first, even[1]);
  const Complex third = {odd[3].re - odd[3].im, odd[3].im + odd[3].re};  // Times 1 + i.
  v[3] = scaled(-kCos45, third, even[3]);
  v[7] = scaled(kCos45, third, even[3]);
}

enum class Way { kSplit, kJoin };

template <Way kWay, int kRadix>
void run_stage(const FftPlan::Stage& stage, Complex* HWY_RESTRICT values, int count) {
  const std::ptrdiff_t apart = stage.length / kRadix;
  for (Complex* run = values; run != values + count; run += stage.length) {
    const std::complex<double>* twiddles = stage.twiddles.data();
    for (Complex* at = run; at != run + apart; ++at, twiddles += kRadix - 1) {
      Complex v[kRadix];
      HWY_UNROLL(8)
      for (int k = 0; k < kRadix; ++k) v[k] = at[k * apart];
      if (kWay == Way::kSplit) butterfly(v);
      HWY_UNROLL(8)
      for (int k = 1; k < kRadix; ++k) v[k] = product(v[k], complex(twiddles[k - 1]));
      if (kWay == Way::kJoin) butterfly(v);
      HWY_UNROLL(8)
      for (int k = 0; k < kRadix; ++k) at[k * apart] = v[k];
    }
  }
}

/// All of a transform but the butterflies of kLastRadix neighbours, which come after splitting and
/// before joining. Callers do those, along with their own work on the values in registers.
template <Way kWay>
void run_stages(const FftPlan& plan, Complex* values) {
  for (std::size_t i = 0; i < plan.stages.size(); ++i) {
    const FftPlan::Stage& stage = plan.stages[kWay == Way::kSplit ? i : plan.stages.size() - 1 - i];
    const auto run = stage.radix == 8   ? run_stage<kWay, 8>
                     : stage.radix == 5 ? run_stage<kWay, 5>
                     : stage.radix == 4 ? run_stage<kWay, 4>
                     : stage.radix == 3 ? run_stage<kWay, 3>
                                        : run_stage<kWay, 2>;
    run(stage, values, plan.length);
  }
}

/// Swaps lanes and indices among kDoubleLanes values.
HWY_INLINE void transpose_lanes([[maybe_unused]] Complex* square) {
#if HWY_TARGET != HWY_SCALAR
  HWY_UNROLL(3)
  for (int done = 1; done < kDoubleLanes; done *= 2) {
    Complex next[kDoubleLanes];
    HWY_UNROLL(4)
    for (int i = 0; i < kDoubleLanes / 2; ++i) {
      const Complex a = square[2 * i];
      const Complex b = square[2 * i + 1];
      next[i] = {ConcatEven(kDoubles, b.re, a.re), ConcatEven(kDoubles, b.im, a.im)};
      next[i + kDoubleLanes / 2] = {ConcatOdd(kDoubles, b.re, a.re),
                                    ConcatOdd(kDoubles, b.im, a.im)};
    }
    HWY_UNROLL(8)
    for (int i = 0; i < kDoubleLanes; ++i) square[i] = next[i];
  }
#endif
}

}  // namespace phasor::convolution::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
