// Slow, plain, double-precision statements of what the fast code should compute.
#pragma once

#include "engine/lens/lens.h"
#include "tests/support/picture.h"

namespace phasor::test {

/// The even blur, with the kernel as one two-dimensional table and no blocks, factors or vectors.
/// It shares nothing with the engine but the components, the aperture's distances and the choice of
/// grid. A cat's eye gets a table of its own at every sample.
Picture reference_blur(const Picture& picture, const lens::Lens& lens, const Rect& area);

/// An opaque RGBA picture under an ideal anti-aliased disc, renormalised at the borders.
Picture exact_disc_blur(const Picture& picture, double radius);

}  // namespace phasor::test
