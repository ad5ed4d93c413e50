// Shows how the search for a photo's depth is going, and takes the user's answer to it.
#pragma once

#include "ui/controls/form.h"
#include "ui/depth_search.h"

namespace phasor::ui {

/// The row shows only while there is something to say.
void add_search_status(Form& form, Model& model, DepthSearch& search);

}  // namespace phasor::ui
