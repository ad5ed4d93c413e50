// A guess at what lies hidden just behind a blurred foreground.
#pragma once

#include <memory>

#include "engine/depth/cells.h"
#include "engine/depth/surface.h"
#include "engine/workers.h"

namespace phasor::engine {

inline constexpr int kDeepestMirror = 24;
/// The farthest that a hidden pixel depends on a visible one.
inline constexpr int kMirrorMargin = 2 * kDeepestMirror + 2;

/// A surface for each cell that has anything hidden in it.
using HiddenCells = Cells<std::unique_ptr<Surface>>;

/// A blurred foreground lets one see behind its outline. If what lies there is sharper, its own
/// blur does not reach that far, and its detail would end in a crisp silhouette. So it is mirrored
/// some way behind the outline, and fades out.
HiddenCells mirror_behind_outlines(const Surface& visible, const Workers& workers);

}  // namespace phasor::engine
