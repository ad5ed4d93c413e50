// The highlight boost by itself, so that a reduced copy can keep lights smaller than its pixels.
//
// The operation boosts, blurs, and takes the boost out again. If reducing does the same around its
// averaging, the operation finds as much light in the copy as it would in the original.
#pragma once

#include "engine/highlights.h"
#include "settings/settings.h"
#include "ui/raster.h"

namespace phasor::ui {

using engine::Highlights;

/// The same value for all settings in which the boost is off.
Highlights highlights_of(const settings::Settings& settings);

/// Both work on premultiplied linear light, grey or RGB, and undo each other.
void boost(const Highlights& highlights, Raster& light);
void unboost(const Highlights& highlights, Raster& light);

}  // namespace phasor::ui
