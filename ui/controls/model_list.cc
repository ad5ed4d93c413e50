#include "ui/controls/model_list.h"

#include <glib/gi18n-lib.h>

#include <optional>
#include <string>
#include <string_view>

#include "base/owners.h"

namespace phasor::ui {
namespace {

std::optional<std::string> ask_for_model_file(GtkWidget* parent) {
  const Ref<GtkFileChooserNative> chooser(gtk_file_chooser_native_new(
      _("Choose a depth model"), GTK_WINDOW(gtk_widget_get_toplevel(parent)),
      GTK_FILE_CHOOSER_ACTION_OPEN, nullptr, nullptr));
  GtkFileFilter* filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, _("ONNX models"));
  gtk_file_filter_add_pattern(filter, "*.[oO][nN][nN][xX]");
  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser.get()), filter);
  if (gtk_native_dialog_run(GTK_NATIVE_DIALOG(chooser.get())) != GTK_RESPONSE_ACCEPT) return {};
  const Owned<char> name(gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser.get())));
  return name ? std::optional<std::string>(name.get()) : std::nullopt;
}

/// Each row's id is the setting's value. The last row, which opens a file, has none.
void show_model(GtkComboBoxText* list, const std::string& value) {
  GtkComboBox* combo = GTK_COMBO_BOX(list);
  if (gtk_combo_box_set_active_id(combo, value.c_str())) return;
  const Owned<char> name(g_filename_display_basename(value.c_str()));
  gtk_combo_box_text_insert(list, 1, value.c_str(), name.get());
  gtk_combo_box_set_active(combo, 1);
}

}  // namespace

void add_model_list(Form& form, Model& model) {
  static constexpr std::string_view kName = "depth-model";
  GtkComboBoxText* list = new_combo();
  gtk_combo_box_text_append(list, "", _("Default"));
  for (const models::ModelFile& installed : model.host().models.installed()) {
    if (!installed.sha256) show_model(list, installed.name);
  }
  gtk_combo_box_text_append_text(list, _("Another file…"));

  connect(list, "changed", [list, &model] {
    if (const char* id = gtk_combo_box_get_active_id(GTK_COMBO_BOX(list))) {
      return model.set_text(kName, id);
    }
    if (const auto file = ask_for_model_file(GTK_WIDGET(list))) model.set_text(kName, *file);
    show_model(list, model.settings().text(kName));
  });
  model.observe([list, &model] { show_model(list, model.settings().text(kName)); });
  const settings::Declaration& setting = settings::declaration(kName);
  form.add(setting.label, setting.description, GTK_WIDGET(list), GTK_WIDGET(list),
           [&model] { return model.applies(kName); });
}

}  // namespace phasor::ui
