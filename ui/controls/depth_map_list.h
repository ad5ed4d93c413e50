// Chooses a depth map, and tells how it was read and what may be wrong with it.
#pragma once

#include <gtk/gtk.h>

#include <cstddef>
#include <optional>
#include <utility>

#include "settings/depth.h"
#include "ui/controls/form.h"
#include "ui/errand.h"
#include "ui/model.h"
#include "ui/notice.h"

namespace phasor::ui {

class DepthMapList {
 public:
  DepthMapList(Model& model, RunErrand run, Notice& notice);

  void add_list_to(Form& form);
  void add_report_to(Form& form);

  /// Blurs by the map that was chosen last, or else by the first.
  void resume();

 private:
  /// All that a report depends on: the map's place in the list, and its units.
  using Examined = std::pair<std::size_t, double>;

  /// Null unless the blur is by a map that exists.
  const DepthMap* chosen() const;
  void choose(std::size_t index);
  void add_as_layer();
  void follow_model();
  void show(const settings::MapReport& report);

  Model& model_;
  RunErrand run_;
  Notice& notice_;
  GtkComboBoxText* combo_ = new_combo();
  GtkWidget* reading_ = paragraph();
  GtkWidget* warnings_ = paragraph();
  GtkWidget* warning_row_ = nullptr;
  std::optional<std::size_t> last_;
  std::optional<Examined> examined_;
};

}  // namespace phasor::ui
