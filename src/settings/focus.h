// From settings to what the engine keeps sharp.
#pragma once

#include "engine/depth/depth_map.h"
#include "engine/depth/focus_shape.h"
#include "settings/settings.h"

namespace phasor::settings {

inline depth::Focus focus_of(const Settings& settings) {
  return {settings.number("focus"), settings.number("focus-range"),
          settings.number("invert-depth") != 0};
}

/// For settings that have a shape.
inline depth::FocusShape shape_of(const Settings& settings) {
  return {.band = settings.text("shape") == "band",
          .center_x = settings.number("center-x"),
          .center_y = settings.number("center-y"),
          .size = settings.number("size"),
          .stretch = settings.number("stretch"),
          .angle = settings.number("angle"),
          .falloff = settings.number("falloff")};
}

}  // namespace phasor::settings
