// Overlap-save: a tile is transformed with its margin, multiplied by the kernel's spectrum, and
// transformed back. What wrapped around the tile's edges is not used.
//
// A tile's top half is taken as real parts, and its bottom half as imaginary ones. With row n
// turned by exp(iπn / height), a complex transform of half the height then does the work of a real
// one: this is the right-angle convolution, in which what wraps around changes its sign.
//
// Columns are transformed first, a vector of them at a time. On their way out of the L1 cache they
// are transposed, so that each lane then holds a row.
#include "engine/convolution/fourier.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/convolution/fft_plan.h"
#include "image/plane.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/convolution/fourier.cc"
#include <hwy/foreach_target.h>

#include "engine/convolution/fft-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::convolution::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

#if HWY_HAVE_FLOAT64
namespace {

// Rounding errors stay under this share of a tile's largest value. Smaller results become 0.
constexpr double kNoise = 0x1p-48;
// The largest value that a tile may hold. Its rounding errors are then 6e-8, or a twentieth of the
// darkest step of 16-bit sRGB.
constexpr float kLargest = 0x1p24F;

constexpr hn::Rebind<float, Doubles> kNarrow;

/// Memory for complex vectors, uninitialised.
class Buffer {
 public:
  explicit Buffer(int count) : plane_({{0, count * 4 * kDoubleLanes}, {0, 1}}) {}
  Complex* data() { return reinterpret_cast<Complex*>(plane_.view().data); }
  const Complex* data() const { return reinterpret_cast<const Complex*>(plane_.view().data); }

 private:
  Plane plane_;
};

/// The transforms of one size of tile. A half-done or whole spectrum has `across.length` values for
/// each group of kDoubleLanes vertical frequencies.
struct Plans {
  const FftPlan& across;
  const FftPlan& down;  ///< Half as long as the tile is high.

  int spectrum_size() const { return across.length * down.length / kDoubleLanes; }
};

float largest_magnitude(const ConstView& in) {
  const int width = in.rect.x.size();
  Vector largest = splat(0);
  for (int y = in.rect.y.begin; y < in.rect.y.end; ++y) {
    const float* row = in.row(y);
    int x = (width - 1) / kLanes * kLanes;
    Vector in_row = IfThenElseZero(FirstN(kFloats, width - x), Abs(load(row + x)));
    while (x > 0) in_row = Max(in_row, Abs(load(row + (x -= kLanes))));
    largest = Max(largest, in_row);
  }
  return GetLane(MaxOfLanes(kFloats, largest));
}

/// Row y of the `room` columns from `top` on. Zeros stand in beyond them, and from `height` down.
HWY_INLINE Real load_row(const float* top, std::ptrdiff_t stride, int y, int height, int room) {
  if (y >= height) return real(0);
  if (HWY_LIKELY(room >= kDoubleLanes))
    return PromoteTo(kDoubles, LoadU(kNarrow, top + y * stride));
  float lanes[kDoubleLanes] = {};
  std::copy_n(top + y * stride, room, lanes);
  return PromoteTo(kDoubles, LoadU(kNarrow, lanes));
}

HWY_INLINE void store_row(Real row, Real noise, float* to, int room) {
  const auto narrow = DemoteTo(kNarrow, IfThenElseZero(Abs(row) > noise, row));
  if (HWY_LIKELY(room >= kDoubleLanes)) return StoreU(narrow, kNarrow, to);
  float lanes[kDoubleLanes];
  StoreU(narrow, kNarrow, lanes);
  std::copy_n(lanes, room, to);
}

/// Transforms the columns of `in`, which has zeros to its right and below it up to a tile's size.
void transform_columns(const Plans& plans, const ConstView in, Complex* HWY_RESTRICT column,
                       Complex* HWY_RESTRICT spectrum) {
  const int half = plans.down.length;
  const std::ptrdiff_t pitch = plans.across.length;
  const int height = in.rect.y.size();
  const std::complex<double>* twist = plans.down.twist.data();
  for (int x = 0; x < pitch; x += kDoubleLanes) {
    const int room = in.rect.x.size() - x;
    Real bits = real(0);
    for (int y = 0; y < half && room > 0; ++y) {
      const Complex rows = {load_row(in.data + x, in.stride, y, height, room),
                            load_row(in.data + x, in.stride, y + half, height, room)};
      column[y] = product(rows, complex(twist[y]));
      bits = Or(bits, Or(rows.re, rows.im));
    }
    if (AllTrue(kDoubles, bits == real(0))) {  // All zero, as much of a depth layer is.
      for (int at = x; at < plans.spectrum_size(); at += plans.across.length) {
        for (int k = 0; k < kDoubleLanes; ++k) spectrum[at + k] = complex(0);
      }
      continue;
    }
    run_stages<Way::kSplit>(plans.down, column);
    for (int y = 0; y < half; y += kLastRadix) {
      Complex v[kLastRadix];
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; ++k) v[k] = column[y + k];
      butterfly(v);
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; k += kDoubleLanes) transpose_lanes(v + k);
      Complex* to = spectrum + y / kDoubleLanes * pitch + x;
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; ++k) to[k / kDoubleLanes * pitch + k % kDoubleLanes] = v[k];
    }
  }
}

/// The reverse, for the part of a tile that starts at `skip`.
void restore_columns(const Plans& plans, const Complex* HWY_RESTRICT spectrum, Size skip,
                     double noise, Complex* HWY_RESTRICT column, const View out) {
  const int half = plans.down.length;
  const std::ptrdiff_t pitch = plans.across.length;
  const int height = out.rect.y.size();
  const std::complex<double>* twist = plans.down.twist.data();
  for (int x = 0; x < out.rect.x.size(); x += kDoubleLanes) {
    for (int y = 0; y < half; y += kLastRadix) {
      const Complex* from = spectrum + y / kDoubleLanes * pitch + skip.x + x;
      Complex v[kLastRadix];
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; ++k) v[k] = from[k / kDoubleLanes * pitch + k % kDoubleLanes];
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; k += kDoubleLanes) transpose_lanes(v + k);
      butterfly(v);
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; ++k) column[y + k] = v[k];
    }
    run_stages<Way::kJoin>(plans.down, column);
    const int room = out.rect.x.size() - x;
    for (int y = 0; y < half; ++y) {
      const Complex rows = swapped(product(column[y], complex(twist[y])));
      if (const int row = y - skip.y; row >= 0 && row < height)
        store_row(rows.re, real(noise), out.data + row * out.stride + x, room);
      if (const int row = y + half - skip.y; row >= 0 && row < height)
        store_row(rows.im, real(noise), out.data + row * out.stride + x, room);
    }
  }
}

/// Transforms the rows, multiplies them by the kernel's, and transforms them back. Real and
/// imaginary parts are swapped from then on.
void filter_spectrum(const Plans& plans, const Complex* HWY_RESTRICT kernel,
                     Complex* HWY_RESTRICT spectrum) {
  const int length = plans.across.length;
  for (int row = 0; row < plans.spectrum_size(); row += length) {
    run_stages<Way::kSplit>(plans.across, spectrum + row);
    for (int i = row; i < row + length; i += kLastRadix) {
      Complex v[kLastRadix];
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; ++k) v[k] = spectrum[i + k];
      butterfly(v);
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; ++k) v[k] = swapped(product(v[k], kernel[i + k]));
      butterfly(v);
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; ++k) spectrum[i + k] = v[k];
    }
    run_stages<Way::kJoin>(plans.across, spectrum + row);
  }
}

/// The kernel's spectrum, scaled to normalise the forward and inverse transforms.
Buffer spectrum_of(const kernel::Table& table, const Plans& plans) {
  Buffer buffer(plans.spectrum_size());
  Complex* spectrum = buffer.data();
  const Rect rect = {{0, table.width()}, {0, table.height()}};
  transform_columns(plans, {table.weights.data(), rect, table.width()},
                    Buffer(plans.down.length).data(), spectrum);
  const int length = plans.across.length;
  const double scale = 1.0 / length / plans.down.length;
  for (int row = 0; row < plans.spectrum_size(); row += length) {
    run_stages<Way::kSplit>(plans.across, spectrum + row);
    for (int i = row; i < row + length; i += kLastRadix) {
      Complex v[kLastRadix];
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; ++k) v[k] = scaled(scale, spectrum[i + k]);
      butterfly(v);
      HWY_UNROLL(8)
      for (int k = 0; k < kLastRadix; ++k) spectrum[i + k] = v[k];
    }
  }
  return buffer;
}

void convolve_tile(const Plans& plans, const Buffer& kernel, const ConstView& in, const View& out,
                   const DirectConvolution& direct) {
  const float largest = largest_magnitude(in);
  if (largest == 0) return fill(out, 0);
  if (largest > kLargest) return direct(in, out);
  Buffer column(plans.down.length);
  Buffer spectrum(plans.spectrum_size());
  transform_columns(plans, in, column.data(), spectrum.data());
  filter_spectrum(plans, kernel.data(), spectrum.data());
  const Size skip = {in.rect.x.size() - out.rect.x.size(), in.rect.y.size() - out.rect.y.size()};
  restore_columns(plans, spectrum.data(), skip, kNoise * largest, column.data(), out);
}

/// How one axis is cut into tiles.
struct Tiling {
  const FftPlan* plan;
  int length;  ///< Of a tile without its margins.
};

/// Long tiles waste less on margins, and short ones stay in the cache. One complex value holds
/// `packed` samples.
Tiling tiling_for(int samples, int reach, int packed) {
  constexpr double kDoubleCostLength = 1200;  // The length at which a sample costs twice the least.
  constexpr double kKernelsShare = 0.15;
  Tiling best = {};
  double least = 0;
  for (int count = 1;; ++count) {
    const int length = ceil_div(samples, count * kLastRadix) * kLastRadix;
    const FftPlan& plan = FftPlan::at_least(ceil_div(length + 2 * reach, packed));
    const int side = plan.length * packed;
    const double cost = (count + kKernelsShare) * side * (1 + side / kDoubleCostLength);
    if (count == 1 || cost < least) {
      best = {&plan, length};
      least = cost;
    }
    if (length <= std::max(2 * reach, 128)) return best;
  }
}

}  // namespace

void convolve_tiles(const kernel::Table& table, std::span<const ConstView> in,
                    std::span<const View> out, const DirectConvolution& direct,
                    const Workers& workers) {
  const Rect area = out[0].rect;
  const Tiling across = tiling_for(area.x.size(), table.reach_x, 1);
  const Tiling down = tiling_for(area.y.size(), table.reach_y, 2);
  const Plans plans = {*across.plan, *down.plan};
  const Buffer kernel = spectrum_of(table, plans);
  const std::vector<Rect> tiles =
      cut(Rect{{0, area.x.size()}, {0, area.y.size()}}, {across.length, down.length});
  workers.for_each(static_cast<int>(out.size() * tiles.size()), [&](int task) HWY_ATTR {
    const std::size_t plane = task / tiles.size();
    const auto [x, y] = tiles[task % tiles.size()];
    const Rect tile = {x.shifted(area.x.begin), y.shifted(area.y.begin)};
    convolve_tile(plans, kernel, in[plane].crop(tile.grown({table.reach_x, table.reach_y})),
                  out[plane].crop(tile), direct);
  });
}

#else  // 32-bit ARM has no vectors of doubles.

void convolve_tiles(const kernel::Table& /*table*/, std::span<const ConstView> in,
                    std::span<const View> out, const DirectConvolution& direct,
                    const Workers& workers) {
  workers.for_each(static_cast<int>(out.size()), [&](int plane) { direct(in[plane], out[plane]); });
}

#endif

}  // namespace phasor::convolution::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::convolution {

HWY_EXPORT(convolve_tiles);

void convolve_by_fourier(const kernel::Table& table, std::span<const ConstView> in,
                         std::span<const View> out, const DirectConvolution& direct,
                         const Workers& workers) {
  if (!out[0].rect.empty()) HWY_DYNAMIC_DISPATCH(convolve_tiles)(table, in, out, direct, workers);
}

}  // namespace phasor::convolution
#endif
