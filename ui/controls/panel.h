// The column of controls beside the preview: those that every blur needs, above pages of the rest.
#pragma once

#include <gtk/gtk.h>

#include "ui/controls/depth_map_list.h"
#include "ui/controls/disc_view.h"
#include "ui/controls/preset_bar.h"
#include "ui/controls/zone_view.h"
#include "ui/depth_search.h"
#include "ui/job.h"
#include "ui/model.h"
#include "ui/notice.h"
#include "ui/retoucher.h"
#include "ui/widgets.h"

namespace phasor::ui {

class Panel {
 public:
  /// Takes what is left of `mnemonics`, so make it last.
  Panel(Model& model, DepthSearch& search, Retoucher& retoucher, Mnemonics& mnemonics,
        const RunJob& run, Notice& notice);

  GtkWidget* widget() const { return column_; }

 private:
  PresetBar presets_;
  DepthMapList maps_;
  ZoneView zone_;
  DiscView disc_;
  GtkWidget* column_ = nullptr;
};

}  // namespace phasor::ui
