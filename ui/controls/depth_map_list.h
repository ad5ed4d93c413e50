// Chooses a depth map, and tells how it was read and what may be wrong with it.
#pragma once

#include <gtk/gtk.h>

#include <cstddef>
#include <optional>

#include "ui/controls/form.h"
#include "ui/job.h"
#include "ui/model.h"
#include "ui/notice.h"

namespace phasor::ui {

class DepthMapList {
 public:
  DepthMapList(Model& model, RunJob run, Notice& notice);

  void add_list_to(Form& form);
  void add_layer_button_to(Form& form);
  void add_report_to(Form& form);

  /// Blurs by the map that was chosen last, or else by the first that is likely to be one.
  void resume();

 private:
  /// Null unless the blur is by a map that exists.
  const OfferedMap* chosen() const;
  void add_as_layer();
  void follow_model();
  void show_notes();

  Model& model_;
  RunJob run_;
  Notice& notice_;
  GtkComboBoxText* combo_ = new_combo();
  GtkWidget* remarks_ = paragraph();
  GtkWidget* warnings_ = paragraph();
  GtkWidget* warning_row_ = nullptr;
  std::optional<std::size_t> last_;
};

}  // namespace phasor::ui
