// Changes a drawable's pixels.
#pragma once

#include "plugin/adapter.h"
#include "ui/job.h"

namespace phasor::plugin {

/// Does `job`, whose subject is `drawable`, as one undo step. Throws settings::Error.
///
/// GIMP cancels a plug-in by ending its process, so the image is not touched until the whole
/// result is ready and the progress bar, with its Cancel button, is gone.
void merge(Item drawable, const ui::Job& job);

}  // namespace phasor::plugin
