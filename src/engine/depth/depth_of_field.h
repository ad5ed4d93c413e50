// Depth of field: a lens blur whose radius follows a depth map.
#pragma once

#include <vector>

#include "engine/depth/bands.h"
#include "engine/depth/depth_map.h"
#include "engine/depth/layer_blurs.h"
#include "engine/depth/layer_spacing.h"
#include "engine/depth/layer_stack.h"
#include "engine/lens/lens.h"
#include "image/source.h"
#include "image/workers.h"

namespace phasor::depth {

/// Splits the picture into layers of equal defocus, blurs each layer only where it has pixels, and
/// composites the layers from far to near. All but the sharpest do that in bands, on coarse grids.
/// Thread-safe.
class DepthOfField {
 public:
  /// `extent` is that of the images that it will blur.
  DepthOfField(const lens::Lens& lens, const Focus& focus, const Rect& extent);

  /// The farthest that a pixel's light spreads.
  Size spread() const;
  /// The farthest that one pixel, of the picture or the map, affects another.
  Size margin() const;
  /// The side, in pixels, of the squares that it renders at a time.
  int region_side() const;

  /// Writes `area` of the blurred source, in blocks, so that memory does not follow its size.
  void render(const Source& source, const DepthMap& map, const Rect& area, const Sink& sink,
              const Workers& workers = {}) const;

 private:
  /// The farthest that a pixel of the fine or the downsampled stack affects the result.
  Size reach(bool is_large) const;

  void render_region(const Source& source, const DepthMap& map, const Rect& region,
                     const Sink& sink, const Workers& workers) const;
  LayerStack read_stack(lens::LightReader& light, const DepthMap& map, const Rect& area, int pitch,
                        const Workers& workers) const;
  void render_block(const LayerStack& fine, const LayerStack* reduced, const Source& source,
                    const Rect& block, const Sink& sink, const Workers& workers) const;

  lens::Lens lens_;
  Focus focus_;
  Rect extent_;
  LayerSpacing spacing_;
  double largest_radius_;
  /// A layer needs a margin as wide as its radius. To bound memory, layers with a radius above this
  /// are taken from a second stack, which is downsampled by pitch_.
  double finest_radius_;
  int pitch_;
  std::vector<Band> bands_;
  LayerSpacing sharpest_;  ///< For the band that is on the picture's own pixels.
  LayerBlurs blurs_;
};

}  // namespace phasor::depth
