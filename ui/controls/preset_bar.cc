#include "ui/controls/preset_bar.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <utility>

#include "base/message.h"
#include "base/owners.h"
#include "settings/declarations.h"

namespace phasor::ui {
namespace {

/// A look suits any picture, so it leaves alone what belongs to this one: the focus, and unless it
/// brings its own, the shape and the grain.
settings::Settings laid_over(settings::Settings look, const settings::Settings& current) {
  const bool has_shape = look.has_shape();
  for (const settings::Declaration& setting : settings::declarations()) {
    if (setting.group == settings::Group::kDepthMap || setting.group == settings::Group::kScene ||
        (setting.group == settings::Group::kShape && !has_shape)) {
      look.set_text(setting.name, current.text(setting.name));
    }
  }
  if (has_shape) look.set_text("depth-source", "none");
  if (look.number("grain") == 0) {
    for (const char* name : pipeline::kGrainSettings) look.set_number(name, current.number(name));
  }
  return look;
}

/// A preset that takes any depth there is takes the selection or the map that is chosen. One that
/// names its source, or has a shape, does without the map.
void settle_source(Choices& choices) {
  settings::Settings& settings = choices.settings;
  if (settings.depth_source() == settings::DepthSource::kAuto &&
      (choices.keep_selection_sharp || choices.depth_map)) {
    settings.set_text("depth-source", "none");
  }
  if (settings.has_shape() || settings.has_depth_source()) choices.depth_map.reset();
  if (!settings.has_depth_source()) return;
  choices.keep_selection_sharp = false;
  choices.ignores_selection = true;
}

/// A button that opens a popover, in which `confirm` closes it again.
GtkWidget* popover_button(const char* icon, GtkWidget* question, GtkWidget* confirm) {
  GtkWidget* button = gtk_menu_button_new();
  gtk_button_set_image(GTK_BUTTON(button), gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_MENU));
  GtkWidget* popover = gtk_popover_new(button);
  GtkWidget* content = box(GTK_ORIENTATION_HORIZONTAL, 8, {question, confirm});
  gtk_container_set_border_width(GTK_CONTAINER(content), 8);
  gtk_container_add(GTK_CONTAINER(popover), content);
  gtk_widget_show_all(content);
  gtk_menu_button_set_popover(GTK_MENU_BUTTON(button), popover);
  connect(confirm, "clicked", [popover] { gtk_widget_hide(popover); });
  return button;
}

settings::Settings settings_to_save(const Model& model) {
  if (!obstacle(model.host(), model.choices()).empty()) return model.settings();
  return pipeline::for_any_photo(model.settings(),
                                 open_drawable(model.host(), model.choices()).scene.depth.get());
}

std::string typed_name(GtkWidget* entry) {
  const Owned<char> text(g_strdup(gtk_entry_get_text(GTK_ENTRY(entry))));
  return g_strstrip(text.get());
}

}  // namespace

PresetBar::PresetBar(Model& model, Notice& notice) : model_(model), notice_(notice) {}

void PresetBar::add_to(Form& form) {
  GtkWidget* combo = GTK_WIDGET(combo_);
  form.add(_("Preset"), _("Built-in looks, and the presets that you saved"),
           linked({combo, save_button(), delete_button()}), combo);
  list_presets();
  connect(combo_, "changed", [this] { choose(); });
  model_.observe([this, seen = -1]() mutable {
    if (std::exchange(seen, model_.edits()) != model_.edits() && !loading_) show_row(0);
  });
}

GtkWidget* PresetBar::save_button() {
  GtkWidget* confirm = gtk_button_new_with_label(_("Save"));
  add_class(confirm, GTK_STYLE_CLASS_SUGGESTED_ACTION);
  describe(name_, _("Preset name"), nullptr);
  gtk_entry_set_placeholder_text(GTK_ENTRY(name_), _("Preset name"));
  const auto relabel = [this, confirm] {
    const bool taken = std::ranges::count(names_, typed_name(name_)) > 0;
    gtk_button_set_label(GTK_BUTTON(confirm), taken ? _("Replace") : _("Save"));
  };
  connect(name_, "changed", relabel);
  connect(name_, "map", relabel);
  connect(name_, "activate", [confirm] { gtk_button_clicked(GTK_BUTTON(confirm)); });
  connect(confirm, "clicked", [this] { save(); });

  GtkWidget* button = popover_button("list-add-symbolic", name_, confirm);
  describe(button, _("Save preset"), _("Save these settings as a preset"));
  return button;
}

GtkWidget* PresetBar::delete_button() {
  GtkWidget* confirm = gtk_button_new_with_label(_("Delete"));
  add_class(confirm, GTK_STYLE_CLASS_DESTRUCTIVE_ACTION);
  connect(confirm, "clicked", [this] { remove(); });
  delete_ = popover_button("list-remove-symbolic", gtk_label_new(_("Delete this preset for good?")),
                           confirm);
  describe(delete_, _("Delete preset"), _("Delete this preset"));
  return delete_;
}

void PresetBar::list_presets() {
  names_ = folder_.names();
  gtk_combo_box_text_remove_all(combo_);
  gtk_combo_box_text_append_text(combo_, _("None"));
  for (const settings::Look& look : looks_)
    gtk_combo_box_text_append_text(combo_, look.label.c_str());
  for (const std::string& name : names_) gtk_combo_box_text_append_text(combo_, name.c_str());
}

void PresetBar::choose() {
  const int row = gtk_combo_box_get_active(GTK_COMBO_BOX(combo_));
  if (row < 0 || row == row_) return;
  // The shape and the grain of a preset that is merely tried on go with it.
  if (row_ == 0) own_ = model_.choices();
  show_row(row);
  if (row == 0) return;
  try {
    const std::optional<std::string> name = shown_name();
    Choices chosen = own_;
    chosen.settings =
        name ? folder_.load(*name) : laid_over(looks_[row - 1].for_any_size(), own_.settings);
    settle_source(chosen);
    if (name) gtk_entry_set_text(GTK_ENTRY(name_), name->c_str());
    notice_.hide();
    loading_ = true;
    model_.edit([&](Choices& choices) { choices = chosen; });
    loading_ = false;
  } catch (const Error& error) {
    notice_.show(error.what());
  }
}

void PresetBar::save() {
  const std::string name = typed_name(name_);
  try {
    folder_.save(name, settings_to_save(model_));
    notice_.hide();
    list_presets();
    own_ = model_.choices();
    const auto saved = std::ranges::find(names_, name);
    show_row(saved == names_.end() ? 0 : 1 + looks_.size() + (saved - names_.begin()));
  } catch (const Error& error) {
    notice_.show(error.what());
  }
}

void PresetBar::remove() {
  try {
    if (const auto name = shown_name()) folder_.remove(*name);
    notice_.hide();
  } catch (const Error& error) {
    notice_.show(error.what());
  }
  list_presets();
  show_row(0);
}

void PresetBar::show_row(int row) {
  row_ = row;
  gtk_combo_box_set_active(GTK_COMBO_BOX(combo_), row);
  gtk_widget_set_sensitive(delete_, shown_name().has_value());
}

std::optional<std::string> PresetBar::shown_name() const {
  const int index = row_ - 1 - static_cast<int>(looks_.size());
  return index < 0 ? std::nullopt : std::optional(names_[index]);
}

}  // namespace phasor::ui
