// A check of an OpenEXR file's headers, to make before the library reads them.
#pragma once

#include <cstdint>
#include <string_view>

namespace phasor::files {

/// Whether an attribute claims more bytes than the file has left. OpenEXR 3.1 would fill that much
/// memory, up to 2 GB, before it notices. Any other flaw is left to the library.
inline bool exr_header_overruns(std::string_view file) {
  constexpr std::size_t kPreamble = 8;  // The magic number, the version and the flags.
  if (file.size() < kPreamble) return false;
  const bool has_parts = (file[5] & 0x10) != 0;
  // An attribute is a name, a type, a size and a value. An empty name ends a header, and an empty
  // header ends the list of parts.
  for (std::size_t at = kPreamble; at < file.size();) {
    if (file[at] == 0) {
      if (!has_parts || ++at == file.size() || file[at] == 0) return false;
    }
    for (int text = 0; text < 2; ++text) {
      at = file.find('\0', at);
      if (at++ == file.npos) return false;
    }
    if (file.size() - at < 4) return false;
    std::uint32_t size = 0;
    for (int shift = 0; shift < 32; shift += 8)
      size |= std::uint32_t{static_cast<std::uint8_t>(file[at++])} << shift;
    if (size > file.size() - at) return true;
    at += size;
  }
  return false;
}

}  // namespace phasor::files
