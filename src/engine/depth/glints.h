// Glints: lights that stand out so much that the edges of their discs show. A band's coarse grid
// would soften those, so glints are taken out of it, and blurred as sharply as the lens has it.
#pragma once

#include <span>
#include <vector>

#include "engine/depth/composite.h"
#include "engine/depth/layer_stack.h"
#include "engine/depth/samples.h"

namespace phasor::depth {

/// How many samples away a glint's surroundings end.
inline constexpr int kGlintSurroundings = 2;

/// What was taken out of one sample.
struct Glint {
  int x, y;
  float defocus;
  float share;        ///< Of its colours.
  float alpha_share;  ///< Only what exceeds its surroundings, so that opaque stays opaque.
};

/// Where a band's glints have their pixels.
struct GlintSource {
  const LayerStack& stack;
  LayerRange band;
  int side;  ///< Of a sample, in the stack's pixels.

  Rect pixels_of(const Glint& glint) const;
};

/// `brightness` is the sum of the colours of all pixels, in the band or not, at the same samples.
/// Takes glints only within `rect`.
std::vector<Glint> take_glints(const GlintSource& source, BandSamples& samples,
                               const ConstView& brightness, const Rect& rect);

/// Some glints that are blurred together.
struct GlintGroup {
  int layer;  ///< The index of the band's layer that they would have been in.
  SharedBlur blur;
  std::vector<Glint> glints;  ///< Row by row, with their shares in this group.
  std::vector<Rect> boxes;    ///< Around their samples.
};

/// A glint is split between two layers as any pixel is, unless it lies in a flat cell.
std::vector<GlintGroup> group_glints(const GlintSource& source, std::span<const Glint> glints,
                                     std::span<const Layer> layers, const LayerBlurs& blurs);

/// The group's light around `patch`, blurred, on its working grid.
Planes blur_glints(const GlintSource& source, const GlintGroup& group, const Rect& patch,
                   const Channels& channels);

}  // namespace phasor::depth
