// Turns the soft edges of a depth map into occlusion edges with partial coverage.
#pragma once

#include "engine/depth/surface.h"
#include "image/workers.h"

namespace phasor::depth {

/// In pixels of defocus per pixel. A steeper surface would hide itself from part of the aperture.
/// In depth maps, such slopes occur at occlusion edges and hardly anywhere else.
inline constexpr float kSteep = 1;

/// A slope at least this many pixels long is a real surface, and not an edge.
inline constexpr int kWidestOutline = 33;

/// Where a mask is feathered or a depth map resampled, values between near and far do not mean a
/// surface at that distance: such pixels would smear the subject's colour about. This finds short,
/// steep slopes and gives their pixels to the nearer surface, with a matching coverage.
void harden_outlines(Surface& surface, int pitch, const Workers& workers);

}  // namespace phasor::depth
