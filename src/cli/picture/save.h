// From a blurred picture to a file that keeps as much of the original as its format can.
#pragma once

#include "cli/picture/picture.h"

namespace phasor::cli {

/// A picture like `original` for the blur to fill, encoded as `format` will store it. Throws Error
/// if the format cannot hold one so large.
Picture blank_result(const Picture& original, const GeglRectangle& extent, bool gains_alpha,
                     const FileFormat& format);

/// Saves a filled blank_result(). Makes a further file beside `file`, which the caller removes.
/// Throws an Error that gives only the cause. Call collect_complaints() first.
void save(const Picture& result, const FileFormat& format, int quality, const path& file,
          const Warn& warn);

}  // namespace phasor::cli
