// The brushes. One is in the user's hand for as long as this page shows.
#pragma once

#include "ui/controls/form.h"
#include "ui/retoucher.h"

namespace phasor::ui {

void add_brush_controls(Form& form, Model& model, Retoucher& retoucher);

}  // namespace phasor::ui
