// The pixel work on one slice: cutting it from the scene, and laying its blur over those behind.
//
// With a the blur of the slice's share of each pixel and b the blur of the share behind it, the
// slice covers a / (a + b) of the slices before it. What lies in front is in neither sum: the slice
// is taken to go on behind nearer things as it does around them. That is why a sharp subject leaves
// no dark or coloured halo, and why slices of one surface add up to the plain blur, with no seams.
#pragma once

#include <span>

#include "engine/depth/scene.h"
#include "engine/view.h"

namespace phasor::engine {

enum class Part { kSlice, kBehind };

/// Fills the first of `planes` with the share of each pixel that is in that part of the scene, and
/// any others with the light of that share.
void cut_slice(const Scene& scene, float rung, Part part, std::span<const View> planes);

/// `canvas` is a coverage plane, then planes of light; so are `slice` and `behind`, blurred. If
/// `behind` has its light, that stands in wherever the canvas has a gap that shows through the
/// slice. All are parts of Planes.
void lay_over(std::span<const ConstView> slice, std::span<const ConstView> behind,
              std::span<const View> canvas);

/// Divides the canvas's light by its coverage. A pixel that no slice covers keeps its `own` light.
void finish_canvas(std::span<const ConstView> own, std::span<const View> canvas);

}  // namespace phasor::engine
