// Google's two ways to put depth in a JPEG: GDepth, and Dynamic Depth.
#pragma once

#include "files/depth/formats.h"
#include "files/depth/jpeg_structure.h"

namespace phasor::files::embedded {

/// The decoder gives the size, the values and the original, all as they are stored.
Decoder find_google_depth(Bytes file, const JpegStructure& jpeg);

}  // namespace phasor::files::embedded
