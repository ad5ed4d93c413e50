// From a file to the picture that a viewer shows.
#pragma once

#include "cli/picture/picture.h"

namespace phasor::cli {

inline constexpr int kMaxMegapixels = 500;

/// Throws an Error that gives only the cause. Call collect_complaints() first.
Picture load(const path& file, const Warn& warn);

/// Only the pixels, as GEGL's loader gives them.
Ref<GeglBuffer> decode(const FileFormat& format, const path& file);

}  // namespace phasor::cli
