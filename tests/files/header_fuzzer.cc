// For libFuzzer: all that Phasor itself parses of a picture's file before a library takes over. It
// may throw Error, and nothing else.
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "files/formats/formats.h"
#include "files/formats/headers.h"

namespace {

void attempt(const auto& parse, std::string_view bytes) {
  try {
    parse(bytes);
  } catch (const phasor::Error&) {
    return;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace phasor::files;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  attempt(format_of, bytes);
  attempt(read_png_chunks, bytes);
  attempt(jfif_resolution, bytes);
  attempt(radiance_orientation, bytes);
  attempt(exif_in_box, bytes);
  return 0;
}
