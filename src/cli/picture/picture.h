// A picture between its file and the blur.
#pragma once

#include <gegl.h>

#include <functional>
#include <string>

#include "cli/picture/encoding.h"
#include "cli/picture/metadata.h"
#include "gegl/owners.h"

namespace phasor::cli {

struct Picture {
  Ref<GeglBuffer> pixels;  ///< Upright.
  Encoding encoding;       ///< In the file, which the buffer's format need not match.
  Metadata metadata;
};

/// Hears of something that was lost, although the work goes on.
using Warn = std::function<void(const std::string&)>;

}  // namespace phasor::cli
