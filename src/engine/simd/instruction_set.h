// Which of the processor's vector instructions the engine uses.
#pragma once

namespace phasor::simd {

/// Highway's name for the set that the vector code runs with now, such as "AVX2" or "NEON".
const char* instruction_set();

}  // namespace phasor::simd
