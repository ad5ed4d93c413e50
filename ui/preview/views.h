// What the preview can show besides the result: the things that the blur follows.
#pragma once

#include "pipeline/proxies.h"
#include "ui/surface.h"

namespace phasor::ui {

enum class Show { kPhoto, kSharpZone, kDepth, kMatte, kStrokes };

/// Whether it is drawn over the result, and not in its place.
inline bool is_tint(Show show) { return show == Show::kSharpZone || show == Show::kStrokes; }

/// Draws `area` of a view of the scene at the size of `grid`. The blur must not be even.
void draw_view(Show show, const pipeline::Scene& full, pipeline::Parameters parameters, Size grid,
               const Rect& area, pipeline::Proxies& proxies, const Workers& workers,
               const Surface& surface);

}  // namespace phasor::ui
