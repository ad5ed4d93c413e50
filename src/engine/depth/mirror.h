// Inpaints the background just behind a blurred foreground's edge, by mirroring it.
#pragma once

#include "engine/depth/hidden.h"
#include "engine/depth/surface.h"
#include "image/workers.h"

namespace phasor::depth {

inline constexpr int kDeepestMirror = 24;
/// The farthest that a hidden pixel depends on a visible one.
inline constexpr int kMirrorMargin = 2 * kDeepestMirror + 2;

/// A blurred foreground lets one see behind its outline. If what lies there is sharper, its own
/// blur does not reach that far, and its detail would end in a crisp silhouette. So it is mirrored
/// some way behind the outline, and fades out. Pixels of `cells` that are covered more already
/// stay.
void mirror_behind_outlines(const Surface& visible, HiddenCells& cells, const Workers& workers);

}  // namespace phasor::depth
