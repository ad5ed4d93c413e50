// Chooses, saves and deletes presets.
#pragma once

#include <gtk/gtk.h>

#include <optional>
#include <string>
#include <vector>

#include "settings/presets.h"
#include "ui/controls/form.h"
#include "ui/model.h"
#include "ui/notice.h"

namespace phasor::ui {

class PresetBar {
 public:
  PresetBar(Model& model, Notice& notice);

  void add_to(Form& form);

 private:
  GtkWidget* save_button();
  GtkWidget* delete_button();
  void list_presets();
  void choose();
  void save();
  void remove();

  /// Shows a row as chosen, without loading it. Row 0 stands for no preset.
  void show_row(int row);
  /// The name of the user's preset that is shown, if one is.
  std::optional<std::string> shown_name() const;

  Model& model_;
  Notice& notice_;
  const settings::PresetFolder folder_;
  const std::vector<settings::Look> looks_ = settings::built_in_looks();
  std::vector<std::string> names_;  ///< Listed after the looks.
  GtkComboBoxText* combo_ = new_combo();
  GtkWidget* name_ = gtk_entry_new();
  GtkWidget* delete_ = nullptr;
  int row_ = 0;
  Choices own_;  ///< As they were before the user began to try presets.
  bool loading_ = false;
};

}  // namespace phasor::ui
