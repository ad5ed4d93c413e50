// What the vector code of depth of field shares. Highway compiles it once for each target.
#if defined(PHASOR_DEPTH_ROWS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PHASOR_DEPTH_ROWS_INL_H
#undef PHASOR_DEPTH_ROWS_INL_H
#else
#define PHASOR_DEPTH_ROWS_INL_H
#endif

#include <cmath>
#include <cstddef>

#include "engine/depth/layer_spacing.h"
#include "engine/depth/surface.h"
#include "engine/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace phasor::depth::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

/// The prefetch distance. A cell's rows are too short for the hardware prefetcher.
inline constexpr int kRowsAhead = 4;
/// A mask, the colours of both signs, alpha, and four more for a band.
inline constexpr int kMostPlanes = 2 * color_count(ColorModel::kCmyk) + 6;

HWY_INLINE Vector unit(Vector v) { return Min(Max(v, splat(0)), splat(1)); }
HWY_INLINE Vector load_positive(const float* from) { return Max(load(from), splat(0)); }

/// The same rectangle of several planes, with (0, 0) at its corner.
template <typename T>
class Rows {
 public:
  Rows() = default;
  template <typename Many>
  Rows(Many&& planes, const Rect& rect) {
    for (auto& plane : planes) add(plane.crop(rect));
  }

  void add(const BasicView<T>& view) {
    rows_[count_] = view.data;
    strides_[count_++] = view.stride;
  }

  T* at(int plane, int x, int y) const { return rows_[plane] + y * strides_[plane] + x; }

 private:
  int count_ = 0;
  T* rows_[kMostPlanes] = {};
  std::ptrdiff_t strides_[kMostPlanes] = {};
};

/// A Ramp, ready to be applied. It gives exactly 0 at its start and exactly 1 at its end.
class Rise {
 public:
  explicit Rise(Ramp ramp)
      : start_(ramp.start), slope_(std::nextafter(1 / (ramp.end - ramp.start), kNowhere)) {}

  HWY_INLINE Vector at(Vector defocus) const {
    return unit((defocus - splat(start_)) * splat(slope_));
  }

 private:
  float start_;
  float slope_;
};

}  // namespace phasor::depth::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
