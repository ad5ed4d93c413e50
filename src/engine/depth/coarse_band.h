// One band within one block. Its layers are blurred and laid over each other on its coarse grid,
// and return to full size together. Its glints follow, dimmed by whatever is in front of them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/depth/bands.h"
#include "engine/depth/composite.h"
#include "engine/depth/reduce.h"

namespace phasor::depth {

/// The farthest, in the picture's pixels, that a pixel in the band affects another.
Size margin_of(const Band& band, const LayerBlurs& blurs);

/// Ready to be laid. All its planes lie transposed.
class BlurredBand {
 public:
  /// `accumulator` is as for lay_over(), and covers a tile of the block. Threads call it at once.
  void lay_over(std::span<const View> accumulator) const;

 private:
  friend class CoarseBand;

  struct GlintPatch {
    const GlintGroup* group;
    Rect rect;
    Planes light = {};  ///< On the working grid of the group's blur.
  };

  convolution::Grid grid_{1};
  Planes samples_;             ///< What lay_band_over() takes.
  std::vector<Rect> reached_;  ///< Disjoint rectangles of pixels, beyond which those are 0.
  Planes gains_;               ///< For each layer that has glints.
  std::vector<GlintPatch> glints_;
};

class CoarseBand {
 public:
  /// `stack` covers `block` grown by the band's margin, or to the picture's edge, and must outlive
  /// this.
  CoarseBand(const LayerStack& stack, const Band& band, const Rect& block,
             const LayerSpacing& spacing, const LayerBlurs& blurs, const Workers& workers);

  /// The result refers to this.
  BlurredBand blur(const Channels& channels, const Workers& workers) const;

 private:
  /// Fills one tile of the band's samples and gains.
  void composite(const Channels& channels, const Rect& tile, BlurredBand& band) const;

  GlintSource source_;
  Rect block_;
  int pitch_;
  Rect rect_;  ///< The samples from which the block is interpolated, as far as the band reaches.
  std::optional<BandSamples> samples_;  ///< Unless the band is nowhere near.
  std::optional<LayerCells> cells_;
  std::vector<Layer> layers_;
  std::vector<GlintGroup> glints_;
};

}  // namespace phasor::depth
