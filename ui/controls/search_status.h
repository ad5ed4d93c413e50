// Shows how the search for a photo's depth is going, and takes the user's answer to it.
#pragma once

#include "ui/controls/form.h"
#include "ui/depth_search.h"

namespace phasor::ui {

/// Adds `hint`, whose place the progress bar takes so that no control moves, and below that any
/// question or fault.
void add_search_status(Form& form, Model& model, DepthSearch& search, GtkWidget* hint);

}  // namespace phasor::ui
