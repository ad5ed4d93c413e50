// Puts a blur into a drawable's pixels.
#pragma once

#include "plugin/target.h"
#include "ui/order.h"

namespace phasor::plugin {

/// `order` is for the target's open_pixels(). Makes one undo step, or throws Error and leaves the
/// image as it was.
///
/// GIMP cancels a plug-in by ending its process, so the image is not touched until the whole
/// result is ready and the progress bar, with its Cancel button, is gone.
void merge(const Target& target, const ui::Order& order);

}  // namespace phasor::plugin
