// Decodes the small JPEG or PNG that holds a map.
#pragma once

#include "files/depth/formats.h"

namespace phasor::files::embedded {

/// Fills in the size and the values, as stored, from 0 to 1. Any flaw throws a DepthError.
EmbeddedDepth decode_grey(Bytes file);

}  // namespace phasor::files::embedded
