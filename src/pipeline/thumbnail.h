// What a model gets to see of a photo.
#pragma once

#include "image/workers.h"
#include "models/estimator.h"
#include "pipeline/scene.h"

namespace phasor::pipeline {

/// Reads all of the photo. Transparent parts are white, or black if it is premultiplied, as viewers
/// of such files show them. Light far beyond or below a screen's range is exposed to fit it.
models::Thumbnail thumbnail_of(const Scene& scene, const Workers& workers);

}  // namespace phasor::pipeline
