// libjpeg's failures as exceptions.
#pragma once

#include <csetjmp>
#include <cstdio>
#include <new>

// After <cstdio>, which they need.
#include <jerror.h>
#include <jpeglib.h>

namespace phasor::files::jpeg {

/// libjpeg must leave by longjmp() when it fails, since no exception may pass through C.
struct Errors : jpeg_error_mgr {
  Errors() : jpeg_error_mgr() {
    jpeg_std_error(this);
    error_exit = [](j_common_ptr info) { std::longjmp(static_cast<Errors*>(info->err)->exit, 1); };
    emit_message = [](j_common_ptr, int) {};
  }

  /// Runs `calls`, which must own nothing that has a destructor. If they fail, `msg_code` says why.
  [[nodiscard]] bool succeed(const auto& calls) {
    if (setjmp(exit) == 0) {
      calls();
      return true;
    }
    if (msg_code == JERR_OUT_OF_MEMORY) throw std::bad_alloc();
    return false;
  }

  std::jmp_buf exit = {};
};

/// JPEG stores CMYK as the paper that is left, and not as ink.
inline void invert_inks(JSAMPLE* samples, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) samples[i] = MAXJSAMPLE - samples[i];
}

}  // namespace phasor::files::jpeg
