// What the vector code shares. Highway compiles it once for each target, hence the unusual guard.
#if defined(PHASOR_SIMD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PHASOR_SIMD_INL_H
#undef PHASOR_SIMD_INL_H
#else
#define PHASOR_SIMD_INL_H
#endif

#include <hwy/highway.h>

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace phasor::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::ScalableTag<float>;
using Vector = hn::Vec<Floats>;
inline constexpr Floats kFloats;
/// A constant, because the build leaves out the targets whose vectors have no fixed size.
inline constexpr int kLanes = static_cast<int>(hn::MaxLanes(kFloats));

HWY_INLINE Vector splat(float value) { return hn::Set(kFloats, value); }
HWY_INLINE Vector load(const float* from) { return hn::LoadU(kFloats, from); }

/// Loads no more than `room` lanes, for memory beyond which another thread may be writing.
HWY_INLINE Vector load(const float* from, int room) {
  if (HWY_LIKELY(room >= kLanes)) return load(from);
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2  // Elsewhere a masked load may read all lanes.
  return hn::MaskedLoad(hn::FirstN(kFloats, room), kFloats, from);
#else
  HWY_ALIGN float lanes[kLanes] = {};
  std::copy_n(from, room, lanes);
  return hn::Load(kFloats, lanes);
#endif
}

/// Stores no more than `room` lanes.
HWY_INLINE void store(Vector vector, float* to, int room = kLanes) {
  if (HWY_LIKELY(room >= kLanes)) {
    hn::StoreU(vector, kFloats, to);
  } else if (room > 0) {
#if HWY_MEM_OPS_MIGHT_FAULT
    HWY_ALIGN float lanes[kLanes];
    hn::Store(vector, kFloats, lanes);
    std::copy_n(lanes, room, to);
#else
    hn::BlendedStore(vector, hn::FirstN(kFloats, room), kFloats, to);
#endif
  }
}

}  // namespace phasor::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
