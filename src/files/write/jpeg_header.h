// The segments that hold a JPEG's colour and metadata, end to end.
#pragma once

#include <string>

#include "files/picture.h"

namespace phasor::files::jpeg {

/// Throws Error.
std::string header_for(const Picture& picture, const Warn& warn);

/// It states the map's scale twice: as Ultra HDR does, and as ISO 21496-1 does.
std::string header_for(const StoredGainMap& map);

/// In bytes.
struct Lengths {
  std::size_t before;  ///< Of the photo, up to its header.
  std::size_t after;   ///< Of the photo, from its header's end.
  std::size_t map;
};

/// For a photo that its gain map follows at once. Throws Error.
std::string header_with_gain_map(Picture picture, const Lengths& lengths, const Warn& warn);

}  // namespace phasor::files::jpeg
