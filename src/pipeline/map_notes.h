// What to tell the user about a depth map: how it was read, and why it may be a mistake.
#pragma once

#include <vector>

#include "pipeline/note.h"
#include "pipeline/scene.h"

namespace phasor::pipeline {

/// Nothing for a plain grey map that fits its photo.
std::vector<Note> notes_on_depth(const Scene& scene, const maps::Reading& reading, bool inverted);

std::vector<Note> notes_on_matte(const Scene& scene);

}  // namespace phasor::pipeline
