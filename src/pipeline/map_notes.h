// What to tell the user about a depth map: how it was read, and why it may be a mistake.
#pragma once

#include <vector>

#include "pipeline/note.h"
#include "pipeline/scene.h"

namespace phasor::pipeline {

/// Nothing for a plain grey map that fits its photo.
std::vector<Note> notes_on(const Depth& depth, maps::DepthUnits units, bool inverted,
                           const Source& photo);

std::vector<Note> notes_on(const Matte& matte, const Rect& photo);

}  // namespace phasor::pipeline
