// What reading and writing JPEG XL share.
#pragma once

#include <jxl/thread_parallel_runner_cxx.h>
#include <jxl/types.h>

#include "files/core/layout.h"
#include "files/core/memory.h"

namespace phasor::files::jxl {

inline constexpr int kDisplayP3 = 12;  // In CICP. libjxl's other numbers are CICP's.

inline JxlPixelFormat pixel_format(const Layout& layout) {
  return {static_cast<std::uint32_t>(layout.channels()),
          layout.sample == Sample::kU8    ? JXL_TYPE_UINT8
          : layout.sample == Sample::kU16 ? JXL_TYPE_UINT16
                                          : JXL_TYPE_FLOAT,
          JXL_NATIVE_ENDIAN, 0};
}

inline JxlThreadParallelRunnerPtr make_threads() {
  return JxlThreadParallelRunnerMake(nullptr, codec_threads());
}

}  // namespace phasor::files::jxl
