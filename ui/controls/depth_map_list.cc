#include "ui/controls/depth_map_list.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <string>

namespace phasor::ui {

DepthMapList::DepthMapList(Model& model, RunJob run, Notice& notice)
    : model_(model), run_(std::move(run)), notice_(notice) {
  GtkWidget* icon = gtk_image_new_from_icon_name("dialog-warning", GTK_ICON_SIZE_LARGE_TOOLBAR);
  gtk_widget_set_valign(icon, GTK_ALIGN_START);
  warning_row_ = box(GTK_ORIENTATION_HORIZONTAL, 8, {icon, warnings_});
  gtk_widget_show_all(warning_row_);
  for (GtkWidget* optional : {warning_row_, remarks_}) {
    gtk_widget_set_no_show_all(optional, TRUE);
  }
  // Each row's id is its place in the host's list.
  for (int place = 0; const OfferedMap& map : model.host().depth_maps) {
    if (map.open)
      gtk_combo_box_text_append(combo_, std::to_string(place).c_str(), map.name.c_str());
    ++place;
  }
  connect(combo_, "changed", [this] {
    const char* id = gtk_combo_box_get_active_id(GTK_COMBO_BOX(combo_));
    if (id != nullptr) model_.choose_map(std::stoul(id));
  });
  model_.observe([this] { follow_model(); });
  model_.observe_details([this] { show_notes(); });
}

void DepthMapList::add_list_to(Form& form) {
  GtkWidget* combo = GTK_WIDGET(combo_);
  form.add(_("Depth map"),
           _("The depth in the photo's own file, or a layer, mask or channel of any open image"),
           combo, combo, [this] {
             return model_.sharp() == Sharp::kDepthMap && !model_.host().depth_maps.empty();
           });
}

void DepthMapList::add_layer_button_to(Form& form) {
  GtkWidget* add = button(_("Add as layer"), _("Add this depth map to the image, to retouch it"),
                          [this] { add_as_layer(); });
  gtk_widget_set_halign(add, GTK_ALIGN_END);
  form.add_wide(add, [this] { return chosen() != nullptr && chosen()->add_as_layer; });
}

void DepthMapList::add_report_to(Form& form) {
  form.add_wide(box(GTK_ORIENTATION_VERTICAL, 4, {remarks_, warning_row_}),
                [this] { return model_.applies("focus") || model_.choices().matte; });
}

void DepthMapList::resume() {
  if (last_) return model_.keep_sharp(Sharp::kDepthMap, *last_);
  const std::vector<OfferedMap>& maps = model_.host().depth_maps;
  model_.choose_map(std::ranges::find(maps, true, &OfferedMap::is_likely) - maps.begin());
}

const OfferedMap* DepthMapList::chosen() const {
  const std::vector<OfferedMap>& maps = model_.host().depth_maps;
  const std::size_t index = model_.choices().depth_map.value_or(maps.size());
  return model_.sharp() == Sharp::kDepthMap && index < maps.size() ? &maps[index] : nullptr;
}

void DepthMapList::add_as_layer() {
  const OfferedMap* map = chosen();
  if (map == nullptr || !map->add_as_layer) return;
  run_([this, map] {
    map->add_as_layer();
    return [this] {
      notice_.show(_("The depth map is now a hidden layer. Cancel, retouch that layer, and choose "
                     "it when you come back."),
                   GTK_MESSAGE_INFO);
    };
  });
}

void DepthMapList::follow_model() {
  const OfferedMap* map = chosen();
  if (map == nullptr) return gtk_combo_box_set_active(GTK_COMBO_BOX(combo_), -1);
  const std::size_t index = map - model_.host().depth_maps.data();
  last_ = index;
  gtk_combo_box_set_active_id(GTK_COMBO_BOX(combo_), std::to_string(index).c_str());
}

void DepthMapList::show_notes() {
  for (const bool warning : {false, true}) {
    std::string lines;
    for (const pipeline::Note& note : model_.notes()) {
      if (note.is_warning == warning) lines += (lines.empty() ? "" : "\n") + note.text;
    }
    gtk_label_set_text(GTK_LABEL(warning ? warnings_ : remarks_), lines.c_str());
    gtk_widget_set_visible(warning ? warning_row_ : remarks_, !lines.empty());
  }
}

}  // namespace phasor::ui
