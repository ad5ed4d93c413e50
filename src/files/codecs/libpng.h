// libpng's failures as exceptions, and zlib for the chunks around the pixels.
#pragma once

#include <png.h>
#include <zlib.h>

#include <csetjmp>
#include <cstdint>
#include <string_view>

#include "files/core/bytes.h"
#include "files/core/memory.h"

namespace phasor::files::png {

/// libpng must leave by longjmp() when it fails, since no exception may pass through C.
[[noreturn]] inline void on_error(png_structp png, const char* /*text*/) { png_longjmp(png, 1); }
inline void on_warning(png_structp /*png*/, const char* /*text*/) {}

/// Runs `calls`, which must own nothing that has a destructor.
[[nodiscard]] bool succeed(png_structp png, const auto& calls) {
  if (setjmp(png_jmpbuf(png)) == 0) {
    calls();
    return true;
  }
  throw_if_out_of_memory();
  return false;
}

/// Of a chunk's type and data.
inline std::uint32_t checksum(std::string_view bytes) {
  return crc32_z(0, as_unsigned(bytes), bytes.size());
}

}  // namespace phasor::files::png
