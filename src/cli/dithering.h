// Chooses the dither that hides the bands in a blurred 8-bit result.
#pragma once

#include "cli/command.h"
#include "files/raster.h"
#include "pipeline/parameters.h"

namespace phasor::cli {

Option no_dither_option();

/// The side of the smallest squares of dither that a format keeps at that quality.
int dither_cell(const files::Format& format, int quality);

/// For the blur of a scene whose pixels are stored as `photo`, and are to be stored as `result`.
/// It may call share_depth().
files::Dither dither_for(const pipeline::Parameters& parameters, pipeline::Scene& scene,
                         const files::Layout& photo, const files::Layout& result, int cell);

}  // namespace phasor::cli
