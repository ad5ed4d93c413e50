// Takes one band out of a stack, onto its coarse grid.
#pragma once

#include <vector>

#include "engine/depth/glints.h"

namespace phasor::depth {

struct ReducedBand {
  BandSamples samples;  ///< Without their glints.
  std::vector<Glint> glints;
};

/// Makes the samples of `rect`. The defocus is averaged as an offset from `origin`, so a backdrop
/// at that level stays exactly there. Those in the outermost kGlintSurroundings have no glints.
ReducedBand reduce_band(const GlintSource& source, float origin, const Rect& rect,
                        const Workers& workers);

}  // namespace phasor::depth
