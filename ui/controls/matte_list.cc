#include "ui/controls/matte_list.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace phasor::ui {
namespace {

struct MatteRow {
  bool is_selection = false;
  std::optional<std::size_t> map = {};

  bool operator==(const MatteRow&) const = default;
};

}  // namespace

void add_matte_list(Form& form, Model& model) {
  const Host& host = model.host();
  GtkComboBoxText* combo = new_combo();
  std::vector<MatteRow> rows;
  const auto append = [&](const char* name, MatteRow row) {
    gtk_combo_box_text_append_text(combo, name);
    rows.push_back(row);
  };
  append(_("None"), {});
  if (host.selection || host.kept_selection) append(_("The selection"), {true});
  for (std::size_t i = 0; i < host.depth_maps.size(); ++i) {
    if (host.depth_maps[i].open_as_matte) append(host.depth_maps[i].name.c_str(), {false, i});
  }

  connect(combo, "changed", [combo, rows, &model] {
    const int active = gtk_combo_box_get_active(GTK_COMBO_BOX(combo));
    if (active < 0) return;
    model.edit([&](Choices& choices) {
      choices.selection_is_matte = rows[active].is_selection;
      choices.matte = rows[active].map;
    });
  });
  model.observe([combo, rows, &model] {
    const MatteRow chosen = {model.choices().selection_is_matte, model.choices().matte};
    gtk_combo_box_set_active(GTK_COMBO_BOX(combo),
                             static_cast<int>(std::ranges::find(rows, chosen) - rows.begin()));
  });
  const bool has_choice = rows.size() > 1;
  form.add(_("Matte"),
           _("The subject with its hair: the selection, or a layer, mask or channel in which it is "
             "white or opaque. Without depth, it stays sharp"),
           GTK_WIDGET(combo), GTK_WIDGET(combo), [has_choice] { return has_choice; });
}

}  // namespace phasor::ui
