#include "engine/depth/composite.h"

#include <algorithm>
#include <iterator>

#include "engine/depth/patches.h"

namespace phasor::depth {
namespace {

/// Returns the planes of a BlurredLayer in order, on the working grid.
Planes blur_patch(const LayerSource& source, const Layer& layer, const Rect& patch,
                  const Channels& channels) {
  const lens::PlaneBlur& blur = *layer.blur;
  Planes samples;
  const auto gather = [&](const lens::PlaneBlur::Input& input) {
    std::ranges::move(blur.gather(patch, input), std::back_inserter(samples));
  };
  const auto gather_part = [&](Part part, std::span<const int> light, const Rect& extent) {
    gather({static_cast<int>(light.size()) + 1, extent,
            [&](std::span<const View> planes) { source.cut(layer.range, part, light, planes); }});
  };
  const Rect footprint = patch.grown(blur.margin());
  Rect occupied;
  for (const Rect& box : source.cells.layers().at(layer.range.defocus))
    occupied = hull(occupied, box & footprint);

  gather_part(Part::kLayer, channels.light, occupied);
  gather_part(Part::kBehind, layer.range.opens_gaps ? channels.light : std::span<const int>(),
              source.cells.rect());
  if (source.empty_space) gather({1, source.cells.rect(), source.empty_space});
  if (blur.margin() == Size()) return samples;
  return blur.convolve(samples, {}, channels.waveband);
}

}  // namespace

std::vector<Layer> layers_of(const LayerCells& cells, int pitch, const LayerSpacing& spacing,
                             const LayerBlurs& blurs) {
  std::vector<Layer> layers;
  for (const auto& [defocus, boxes] : cells.layers()) {
    layers.push_back({spacing.range(defocus), blurs.for_layer(defocus, pitch), boxes});
    for (Rect& box : layers.back().reached) box = box.grown(layers.back().blur->margin());
  }
  return layers;
}

void blur_layers(const LayerSource& source, std::span<const Layer> layers, const Channels& channels,
                 const Rect& tile, const LayerWriter& write) {
  const std::size_t count = channels.light.size() + 1;
  for (int i = 0; i < std::ssize(layers); ++i) {
    const Layer& layer = layers[i];
    const auto pass_on = [&](std::span<const ConstView> views) {
      write(i, {views.first(count), views.subspan(count, layer.range.opens_gaps ? count : 1),
                source.empty_space ? &views.back() : nullptr});
    };
    for (const Rect& patch : patches_for(layer.reached, layer.blur->margin(), tile))
      layer.blur->scatter(blur_patch(source, layer, patch, channels), patch, pass_on);
  }
}

}  // namespace phasor::depth
