// What a single picture and its depth map leave unsaid where one surface ends before another.
#pragma once

#include <optional>

#include "engine/depth/survey.h"
#include "engine/workers.h"

namespace phasor::engine {

inline constexpr int kWidestOutline = 32;
inline constexpr int kDeepestMirror = 24;
/// The farthest that a pixel's result from the functions below depends on another pixel.
inline constexpr int kOutlineApron = kWidestOutline + 2 * kDeepestMirror + 3;

/// Where a mask is feathered or a depth map resampled, values between near and far do not mean a
/// surface at that distance: such pixels would smear the subject's colour about. This finds short,
/// steep slopes and gives their pixels to the nearer surface, with a matching share.
void harden_outlines(Layer& layer, int pitch, const Workers& workers);

/// A blurred foreground lets one see behind its outline. If what lies there is sharper, its own
/// blur does not reach that far, and its detail would end in a crisp silhouette. So it is mirrored
/// some way behind the outline, and fades out. Nothing is returned if there is no such outline.
std::optional<Layer> mirror_behind_outlines(const Layer& visible, const Workers& workers);

}  // namespace phasor::engine
