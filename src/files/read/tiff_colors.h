// A TIFF's rarer kinds of colour, as grey or RGB. Each takes the samples as they are stored.
#pragma once

#include "files/codecs/libtiff.h"
#include "files/core/pixels.h"

namespace phasor::files::tiff {

/// For integers in which 0 is white.
Pixels from_negative(const Pixels& stored);

/// In 8 bits, and grey if the palette is. Throws Error.
Pixels from_palette(const Pixels& stored, const Tiff& tiff);

/// To sRGB. In TIFF's own kind of Lab, a and b are signed; in ICC's, they have an offset.
Pixels from_lab(const Pixels& stored, bool is_signed);

/// From floats to linear sRGB.
Pixels from_xyz(const Pixels& stored);

}  // namespace phasor::files::tiff
