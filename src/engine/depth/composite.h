// Blurs the layers that reach an area, and passes them on from back to front.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engine/depth/lay.h"
#include "engine/depth/layer_blurs.h"
#include "engine/depth/layer_cells.h"

namespace phasor::depth {

/// Some of a stack's planes of light, which are blurred with discs of one size.
struct Channels {
  lens::Waveband waveband;
  std::span<const int> light;  ///< Their indices.
};

/// Pixels or samples that are sorted into layers.
struct LayerSource {
  const LayerCells& cells;
  /// As cut_layer().
  std::function<void(const LayerRange&, Part, std::span<const int>, std::span<const View>)> cut;
  PlaneReader empty_space = {};  ///< Unless all is opaque.
};

struct Layer {
  LayerRange range;
  SharedBlur blur;
  std::vector<Rect> reached;  ///< Boxes around all of its blur that is wanted.
};

/// The layers of `cells`, whose samples are `pitch` times as large as the picture's pixels.
std::vector<Layer> layers_of(const LayerCells& cells, int pitch, const LayerSpacing& spacing,
                             const LayerBlurs& blurs);

/// Takes a piece of the layer with that index.
using LayerWriter = std::function<void(int layer, const BlurredLayer&)>;

/// All the layers of one tile are done together, since its pixels then stay in the cache.
void blur_layers(const LayerSource& source, std::span<const Layer> layers, const Channels& channels,
                 const Rect& tile, const LayerWriter& write);

}  // namespace phasor::depth
