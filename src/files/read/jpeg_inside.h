// The pictures that phones put inside a JPEG, each maker in its own way.
#pragma once

#include <initializer_list>

#include "files/read/jpeg_segments.h"
#include "files/read/stored_picture.h"
#include "files/tags/xmp.h"

namespace phasor::files::jpeg {

/// Both leave the orientation to the caller: the pictures lie as the photo is stored.
Inside find_apples(const Contents& file, const Segments& segments);
/// GDepth, and Dynamic Depth.
Inside find_googles(const Contents& file, const Segments& segments);

/// Ultra HDR's, ISO's or Apple's, which lies as the photo does. Throws Error.
std::optional<StoredGainMap> find_gain_map(const Contents& file, const Segments& segments,
                                           Orientation orientation);

inline bool mentions(const Contents& packet, std::string_view text) {
  return packet.bytes().find(text) != text.npos;
}

/// The properties from the first packet on that mentions one of the namespaces. Other XMP is not
/// parsed, so that its flaws do not matter. Throws Error.
xmp::Node xmp_that_mentions(const Metadata& metadata,
                            std::initializer_list<std::string_view> spaces);

}  // namespace phasor::files::jpeg
