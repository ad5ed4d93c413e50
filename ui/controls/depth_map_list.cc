#include "ui/controls/depth_map_list.h"

#include <glib/gi18n-lib.h>

#include <string>

#include "gegl/maps.h"

namespace phasor::ui {
namespace {

settings::MapReport report_on(const Host& host, const Choices& choices, const DepthMap& map) {
  const OpenMap open = map.open();
  const maps::RawMap stored = op::raw_map(open.buffer);
  settings::MapReport report = settings::report_on(
      stored, detect_encoding(choices.settings, stored), source_of(host.subject.pixels));
  if (!open.warning.empty()) report.warnings.insert(report.warnings.begin(), open.warning);
  return report;
}

/// What was set for another map does not suit the depth in a photo's file.
void suit_to_embedded(const OpenMap& map, settings::Settings& settings) {
  settings.set_text("depth-units", "auto");
  settings.set_number("invert-depth", 0);
  settings.set_number("depth-refine", map.coarse ? settings::kEmbeddedRefine : 0);
  settings.set_number("focus", focus_at(settings, map.buffer, map.focus.value_or(Point{0.5, 0.5})));
}

}  // namespace

DepthMapList::DepthMapList(Model& model, RunErrand run, Notice& notice)
    : model_(model), run_(std::move(run)), notice_(notice) {
  GtkWidget* icon = gtk_image_new_from_icon_name("dialog-warning", GTK_ICON_SIZE_LARGE_TOOLBAR);
  gtk_widget_set_valign(icon, GTK_ALIGN_START);
  warning_row_ = box(GTK_ORIENTATION_HORIZONTAL, 8, {icon, warnings_});
  gtk_widget_show_all(warning_row_);
  for (GtkWidget* optional : {warning_row_, reading_}) {
    gtk_widget_set_no_show_all(optional, TRUE);
  }
  for (const DepthMap& map : model.host().depth_maps) {
    gtk_combo_box_text_append_text(combo_, map.name.c_str());
  }
  connect(combo_, "changed", [this] {
    const int row = gtk_combo_box_get_active(GTK_COMBO_BOX(combo_));
    if (row >= 0 && last_ != static_cast<std::size_t>(row)) choose(row);
  });
  model_.observe([this] { follow_model(); });
}

void DepthMapList::add_list_to(Form& form) {
  GtkWidget* combo = GTK_WIDGET(combo_);
  form.add(_("Depth map"),
           _("The depth in the photo's own file, or a layer, mask or channel of any open image"),
           combo, combo, [this] { return chosen() != nullptr; });
  GtkWidget* add = button(_("Add as layer"), _("Add this depth map to the image, to retouch it"),
                          [this] { add_as_layer(); });
  gtk_widget_set_halign(add, GTK_ALIGN_END);
  form.add_wide(add, [this] { return chosen() != nullptr && chosen()->add_as_layer; });
}

void DepthMapList::add_report_to(Form& form) {
  form.add_wide(box(GTK_ORIENTATION_VERTICAL, 4, {reading_, warning_row_}),
                [this] { return chosen() != nullptr; });
}

void DepthMapList::resume() {
  if (last_) return model_.keep_sharp(Sharp::kDepthMap, *last_);
  choose(0);
}

const DepthMap* DepthMapList::chosen() const {
  const std::vector<DepthMap>& maps = model_.host().depth_maps;
  const std::size_t index = model_.choices().depth_map.value_or(maps.size());
  return model_.sharp() == Sharp::kDepthMap && index < maps.size() ? &maps[index] : nullptr;
}

void DepthMapList::choose(std::size_t index) {
  model_.keep_sharp(Sharp::kDepthMap, index);
  const DepthMap* map = chosen();
  if (map == nullptr || !map->add_as_layer) return;
  run_([this, map] {
    const OpenMap open = map->open();
    return [this, map, open] {
      if (chosen() != map) return;
      model_.edit([&](Choices& choices) { suit_to_embedded(open, choices.settings); });
    };
  });
}

void DepthMapList::add_as_layer() {
  const DepthMap* map = chosen();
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
  const DepthMap* map = chosen();
  if (map == nullptr) return;
  const std::size_t index = map - model_.host().depth_maps.data();
  last_ = index;
  gtk_combo_box_set_active(GTK_COMBO_BOX(combo_), static_cast<int>(index));

  const Examined now{index, model_.settings().number("depth-units")};
  if (examined_ == now) return;
  examined_ = now;
  show({});
  run_([this, map, now, choices = model_.choices()] {
    return [this, now, report = report_on(model_.host(), choices, *map)] {
      if (examined_ == now) show(report);
    };
  });
}

void DepthMapList::show(const settings::MapReport& report) {
  std::string warnings;
  for (const std::string& warning : report.warnings) {
    warnings += (warnings.empty() ? "" : "\n") + warning;
  }
  gtk_label_set_text(GTK_LABEL(reading_), report.reading.c_str());
  gtk_label_set_text(GTK_LABEL(warnings_), warnings.c_str());
  gtk_widget_set_visible(reading_, !report.reading.empty());
  gtk_widget_set_visible(warning_row_, !warnings.empty());
}

}  // namespace phasor::ui
