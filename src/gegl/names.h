// The operations as their clients see them.
#pragma once

namespace phasor::op {

inline constexpr const char* kBokeh = "phasor:bokeh";
inline constexpr const char* kDepthOfField = "phasor:depth-of-field";
inline constexpr const char* kFocusBlur = "phasor:focus-blur";

/// Throws an Error that lists the folders GEGL searched, unless it found `operation`
/// there. Call gegl_init() first.
void require_operation(const char* operation);

}  // namespace phasor::op
