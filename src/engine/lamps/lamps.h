// Gives lamps back the light that the camera clipped. docs/method.md explains the rule.
//
// `scale` is always the picture's size over its full size.
#pragma once

#include <memory>

#include "engine/depth/defocus.h"
#include "engine/lamps/finder.h"
#include "engine/lens/highlights.h"
#include "image/source.h"

namespace phasor::lamps {

/// The multiple of the lost light that a `lamp-boost` adds: none at 0, all of it at 0.5, and five
/// times as much at 1.
double lamp_gain(double boost);

/// The farthest that one pixel affects what is added to another.
int lamp_margin(double scale = 1);

/// The source with `gain` times the light that `finder` finds in it added, except where it is
/// sharp.
Source with_lamps(const Source& source, const std::shared_ptr<LossFinder>& finder, double gain,
                  const depth::DefocusReader& defocus, double scale = 1);

/// The lost light alone, with the source's alpha. The source must not change while this lives.
Source lost_light(const Source& source);

/// with_lamps() for a reduced copy, whose lamps are too small to find. `lost` is the lost light of
/// the full picture, reduced to the same extent. `highlights` are those that the blur will boost.
Source with_lost_light(const Source& source, const Source& lost, double gain,
                       const depth::DefocusReader& defocus, const lens::Highlights& highlights,
                       double scale);

}  // namespace phasor::lamps
