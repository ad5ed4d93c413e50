// The operations as their clients see them.
#pragma once

namespace phasor::op {

inline constexpr const char* kBokeh = "phasor:bokeh";
inline constexpr const char* kDepthOfField = "phasor:depth-of-field";
inline constexpr const char* kFocusBlur = "phasor:focus-blur";
inline constexpr const char* kSceneBlur = "phasor:scene-blur";

// The properties that are not settings.
inline constexpr const char* kFrameProperty = "frame";
inline constexpr const char* kSceneProperty = "scene";

/// The choices of `frame`. XCF files store the numbers.
enum class Frame { kInput, kSource };

/// Throws an Error that lists the folders GEGL searched, unless it found `operation`
/// there. Call gegl_init() first.
void require_operation(const char* operation);

}  // namespace phasor::op
