// Puts a blur into a drawable's pixels.
#pragma once

#include "pipeline/pipeline.h"
#include "plugin/target.h"

namespace phasor::plugin {

/// `drawable` is from the target's open_pixels(). Makes one undo step, or throws Error and leaves
/// the image as it was.
///
/// GIMP cancels a plug-in by ending its process, so the image is not touched until the whole
/// result is ready and the progress bar, with its Cancel button, is gone.
void merge(const Target& target, const ui::Drawable& drawable,
           const pipeline::Parameters& parameters);

/// `area` of a blur, in the format of the drawable's pixels. Shows its progress. Throws Error.
Ref<GeglBuffer> render_to_memory(const Target& target, const ui::Drawable& drawable,
                                 const pipeline::Pipeline& blur, const Rect& area);

}  // namespace phasor::plugin
