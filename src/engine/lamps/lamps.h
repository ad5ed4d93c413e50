// Gives lamps back the light that the camera clipped. docs/lamps.md explains the rule.
//
// `scale` is always the picture's size over its full size.
#pragma once

#include "engine/depth/defocus.h"
#include "engine/lens/highlights.h"
#include "image/source.h"
#include "image/workers.h"

namespace phasor::lamps {

/// The multiple of the lost light that a `lamp-boost` adds: none at 0, all of it at 0.5, and five
/// times as much at 1.
double lamp_gain(double boost);

/// The farthest that one pixel affects what is added to another.
int lamp_margin(double scale = 1);

/// The source with `gain` times its lost light added, but for where it is sharp.
///
/// Only `wanted` may be read from the result, which looks at the source up to lamp_margin() beyond
/// that. It remembers the lamps that it has found, within a budget of memory, so the source must
/// not change while it lives. Given several `workers`, it searches `wanted` ahead.
Source with_lamps(const Source& source, const Rect& wanted, double gain,
                  const depth::DefocusReader& defocus, double scale = 1,
                  const Workers& workers = {});

/// The lost light alone, under the source's alpha. The same holds for it as for with_lamps().
Source lost_light(const Source& source, const Rect& wanted);

/// with_lamps() for a reduced copy, whose lamps are too small to find. `lost` is the lost light of
/// the full picture, reduced to the same extent. `highlights` are those that the blur will boost.
Source with_lost_light(const Source& source, const Source& lost, double gain,
                       const depth::DefocusReader& defocus, const lens::Highlights& highlights,
                       double scale);

}  // namespace phasor::lamps
