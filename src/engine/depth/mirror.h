// Inpaints the background just behind a blurred foreground's edge, by mirroring it.
#pragma once

#include <memory>
#include <vector>

#include "engine/depth/cell_array.h"
#include "engine/depth/surface.h"
#include "image/workers.h"

namespace phasor::depth {

inline constexpr int kDeepestMirror = 24;
/// The farthest that a hidden pixel depends on a visible one.
inline constexpr int kMirrorMargin = 2 * kDeepestMirror + 2;

/// What is hidden within one cell: the planes of a Surface, in one piece of memory.
class HiddenSurface {
 public:
  /// It starts out empty.
  HiddenSurface(const Rect& cell, int planes_of_light);

  View defocus, coverage;
  std::vector<View> light;

 private:
  std::unique_ptr<float[]> memory_;
};

/// Null where nothing is hidden.
using HiddenCells = CellArray<std::unique_ptr<HiddenSurface>>;

/// A blurred foreground lets one see behind its outline. If what lies there is sharper, its own
/// blur does not reach that far, and its detail would end in a crisp silhouette. So it is mirrored
/// some way behind the outline, and fades out.
HiddenCells mirror_behind_outlines(const Surface& visible, const Workers& workers);

}  // namespace phasor::depth
