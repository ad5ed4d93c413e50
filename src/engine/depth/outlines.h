// Where one surface ends before another, and the map says so only softly.
#pragma once

#include "engine/depth/surface.h"
#include "image/workers.h"

namespace phasor::depth {

/// A surface whose defocus changes faster than this, in pixels per pixel, hides itself from a part
/// of the aperture. Depth maps show that at outlines, and hardly anywhere else.
inline constexpr float kSteep = 1;

/// No slope of this many steps or more is an outline.
inline constexpr int kWidestOutline = 33;

/// Where a mask is feathered or a depth map resampled, values between near and far do not mean a
/// surface at that distance: such pixels would smear the subject's colour about. This finds short,
/// steep slopes and gives their pixels to the nearer surface, with a matching coverage.
void harden_outlines(Surface& surface, int pitch, const Workers& workers);

}  // namespace phasor::depth
