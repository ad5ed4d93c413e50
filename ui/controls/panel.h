// The column of controls beside the preview.
#pragma once

#include <gtk/gtk.h>

#include "ui/controls/disc_view.h"
#include "ui/controls/preset_bar.h"
#include "ui/model.h"
#include "ui/widgets.h"

namespace phasor::ui {

GtkWidget* new_panel(Model& model, Mnemonics& mnemonics, PresetBar& presets, DiscView& disc);

}  // namespace phasor::ui
