// The pixel work on one slice: cutting it from the scene, and laying its blur over those behind.
//
// With a the blur of the slice's share of each pixel and b the blur of the share behind it, the
// slice covers a / (a + b) of the slices before it. What lies in front is in neither sum: the slice
// is taken to go on behind nearer things as it does around them. That is why a sharp subject leaves
// no dark or coloured halo, and why slices of one surface add up to the plain blur, with no seams.
//
// Empty space, which is what transparent pixels show, is in b for every slice. So it hides nothing.
#pragma once

#include <span>

#include "engine/depth/ladder.h"
#include "engine/depth/scene.h"
#include "engine/view.h"

namespace phasor::engine {

/// Fills the first of `planes` with the share of each pixel that is in that part of the scene, and
/// the others with that share of the scene's planes of `light`, given by their indices.
void cut_slice(const Scene& scene, const Window& window, Part part, std::span<const int> light,
               std::span<const View> planes);

/// Fills `plane` with the share of each pixel that is empty space.
void cut_empty_space(const ConstView& alpha, const View& plane);

/// What was cut for one slice, blurred. All are parts of Planes, and share one rectangle.
struct BlurredSlice {
  std::span<const ConstView> slice;
  /// If this has its light, that stands in wherever the canvas has a gap that shows through.
  std::span<const ConstView> behind;
  const ConstView* empty_space;  ///< Null if all is opaque.
};

/// `canvas` is a plane of coverage, then as many of light as the slice has.
void lay_over(const BlurredSlice& blurred, std::span<const View> canvas);

/// Divides the canvas's light by its coverage. A pixel that no slice covers keeps its `own` light.
void finish_canvas(std::span<const ConstView> own, std::span<const View> canvas);

}  // namespace phasor::engine
