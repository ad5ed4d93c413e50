// The column of controls beside the preview.
#pragma once

#include <gtk/gtk.h>

#include "ui/light_view.h"
#include "ui/model.h"
#include "ui/preset_bar.h"
#include "ui/widgets.h"

namespace phasor::ui {

GtkWidget* new_panel(Model& model, Mnemonics& mnemonics, PresetBar& presets, LightView& light);

}  // namespace phasor::ui
