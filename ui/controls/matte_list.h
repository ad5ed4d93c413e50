// Chooses a matte: none, the selection, or any layer, mask or channel.
#pragma once

#include "ui/controls/form.h"
#include "ui/model.h"

namespace phasor::ui {

/// The row is idle unless the host has something to choose.
void add_matte_list(Form& form, Model& model);

}  // namespace phasor::ui
