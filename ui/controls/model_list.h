// Chooses `depth-model`: the default, an installed model, or any file.
#pragma once

#include "ui/controls/form.h"

namespace phasor::ui {

void add_model_list(Form& form, Model& model);

}  // namespace phasor::ui
