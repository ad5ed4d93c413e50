#include "ui/controls/form.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "kernel/outline.h"
#include "kernel/recipe.h"
#include "ui/controls/slider.h"

namespace phasor::ui {
namespace {

using settings::Declaration;

GtkComboBox* new_list(const Declaration& setting) {
  GtkComboBoxText* combo = new_combo();
  for (const settings::Choice& choice : setting.choices) {
    gtk_combo_box_text_append(combo, choice.name, choice.label);
  }
  return GTK_COMBO_BOX(combo);
}

Slider new_number(Model& model, const Declaration& setting) {
  const char* name = setting.name;
  SliderRange range{setting.least, setting.most, setting.slider};
  if (name == std::string_view("blades")) range.least_above_zero = kernel::kMinBlades;
  if (name == std::string_view("seed")) range.slider.end = 100;
  const bool whole = setting.type == settings::Type::kWhole;
  Slider slider = new_slider(
      setting.label, [=] { return range; }, [=, &model] { return model.settings().number(name); },
      [=, &model](double value) { model.set_number(name, whole ? std::round(value) : value); });
  model.observe(slider.refresh);
  return slider;
}

/// The slider reaches a tenth of the picture's longer side, a little more than f/1.8 gives.
SliderRange radius_range(const Model& model) {
  const settings::Settings& settings = model.settings();
  const Size picture = model.picture_size();
  const double most =
      std::min(settings::kLargestRadius,
               std::floor(100 * settings::kLargestRadius / settings.radius_unit(picture)) / 100);
  settings::Slider slider = settings::declaration("radius").slider;
  if (settings.radius_is_percent()) {
    slider = {10, slider.gamma, 0.05, 0.5, 2};
  } else {
    slider.end = std::max(slider.end, std::round(0.1 * std::max(picture.x, picture.y)));
  }
  slider.end = std::min(slider.end, most);
  return {0, most, slider};
}

GtkWidget* new_choice(Model& model, const Declaration& setting) {
  const char* name = setting.name;
  GtkComboBox* combo = new_list(setting);
  connect(combo, "changed",
          [=, &model] { model.set_text(name, gtk_combo_box_get_active_id(combo)); });
  model.observe(
      [=, &model] { gtk_combo_box_set_active_id(combo, model.settings().text(name).c_str()); });
  return GTK_WIDGET(combo);
}

GtkWidget* new_text(Model& model, const char* name) {
  GtkEntry* entry = GTK_ENTRY(gtk_entry_new());
  g_object_set(entry, "hexpand", TRUE, "width-chars", 8, nullptr);
  connect(entry, "changed", [=, &model] { model.set_text(name, gtk_entry_get_text(entry)); });
  model.observe([=, &model] { gtk_entry_set_text(entry, model.settings().text(name).c_str()); });
  return GTK_WIDGET(entry);
}

GtkWidget* new_switch(Model& model, const char* name, const std::string& label) {
  GtkToggleButton* toggle = GTK_TOGGLE_BUTTON(gtk_check_button_new_with_mnemonic(label.c_str()));
  connect(toggle, "toggled",
          [=, &model] { model.set_number(name, gtk_toggle_button_get_active(toggle)); });
  model.observe(
      [=, &model] { gtk_toggle_button_set_active(toggle, model.settings().number(name) != 0); });
  return GTK_WIDGET(toggle);
}

int component_count(const settings::Settings& settings) {
  const kernel::Recipe recipe = settings.recipe();
  return recipe.components != 0 ? recipe.components : kernel::components_for(recipe.quality);
}

}  // namespace

GtkComboBoxText* new_combo() {
  GtkWidget* combo = gtk_combo_box_text_new();
  GList* cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(combo));
  g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 40, nullptr);
  g_list_free(cells);
  g_object_set(combo, "hexpand", TRUE, "popup-fixed-width", FALSE, nullptr);
  return GTK_COMBO_BOX_TEXT(combo);
}

Form::Form(Model& model, Mnemonics& mnemonics, GtkSizeGroup* labels, Idle idle)
    : model_(model), mnemonics_(mnemonics), labels_(labels), idle_(idle), grid_(gtk_grid_new()) {
  g_object_set(grid_, "row-spacing", 3, "column-spacing", 10, nullptr);
}

void Form::add(const char* name, GtkWidget* companion) {
  const Declaration& setting = settings::declaration(name);
  if (setting.type == settings::Type::kSwitch) {
    GtkWidget* check = new_switch(model_, name, mnemonics_.mark(setting.label));
    describe(check, setting.label, setting.description);
    return add_unlabelled(check,
                          [&model = model_, &setting] { return model.applies(setting.name); });
  }

  GtkWidget* row = nullptr;
  GtkWidget* target = nullptr;
  if (setting.type == settings::Type::kChoice) {
    row = target = new_choice(model_, setting);
  } else if (setting.type == settings::Type::kText) {
    row = target = new_text(model_, setting.name);
  } else {
    const Slider slider = new_number(model_, setting);
    row = slider.row;
    target = slider.number;
  }
  if (companion != nullptr) row = box(GTK_ORIENTATION_HORIZONTAL, 4, {companion, row});
  add_setting(setting, row, target);
}

void Form::add_all(std::initializer_list<const char*> names) {
  for (const char* name : names) add(name);
}

void Form::add_radius() {
  Model& model = model_;
  const Declaration& units = settings::declaration("radius-units");
  GtkComboBoxText* list = GTK_COMBO_BOX_TEXT(gtk_combo_box_text_new());
  gtk_combo_box_text_append(list, "pixels", _("px"));
  gtk_combo_box_text_append(list, "percent", _("%"));
  describe(GTK_WIDGET(list), units.label, units.description);
  GtkComboBox* combo = GTK_COMBO_BOX(list);
  connect(combo, "changed",
          [=, &model] { model.measure_radius_in(gtk_combo_box_get_active_id(combo)); });

  const Declaration& radius = settings::declaration("radius");
  const Slider slider = new_slider(
      radius.label, [&model] { return radius_range(model); },
      [&model] { return model.settings().number("radius"); },
      [&model](double value) { model.set_number("radius", value); });
  model.observe([=, &model] {
    gtk_combo_box_set_active_id(combo, model.settings().text("radius-units").c_str());
    slider.refresh();
  });
  // The units stand beside the label, which leaves the slider its length.
  GtkWidget* caption = new_caption(radius.label, radius.description, slider.row, slider.number);
  GtkWidget* left = box(GTK_ORIENTATION_HORIZONTAL, 6, {caption});
  gtk_box_pack_end(GTK_BOX(left), GTK_WIDGET(list), FALSE, FALSE, 0);
  add_beside(left, slider.row, {});
}

void Form::add_quality() {
  Model& model = model_;
  const Declaration& quality = settings::declaration("quality");
  GtkComboBox* combo = new_list(quality);
  const int custom = static_cast<int>(quality.choices.size());
  gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(combo), "custom", _("Custom"));
  connect(combo, "changed", [=, &model] {
    model.edit([=](Choices& choices) {
      const int row = gtk_combo_box_get_active(combo);
      settings::Settings& settings = choices.settings;
      settings.set_number("components", row == custom ? component_count(settings) : 0);
      if (row != custom) settings.set_number("quality", row);
    });
  });
  model.observe([=, &model] {
    const kernel::Recipe recipe = model.settings().recipe();
    gtk_combo_box_set_active(combo,
                             recipe.components != 0 ? custom : static_cast<int>(recipe.quality));
  });
  add_setting(quality, GTK_WIDGET(combo), GTK_WIDGET(combo));

  const Declaration& components = settings::declaration("components");
  const Slider slider = new_slider(
      components.label,
      [&components] {
        return SliderRange{1, components.most, components.slider};
      },
      [&model] { return component_count(model.settings()); },
      [&model](double count) {
        if (count != component_count(model.settings())) {
          model.set_number("components", std::round(count));
        }
      });
  model.observe(slider.refresh);
  add_setting(components, slider.row, slider.number);
}

void Form::add(const char* label, const char* tooltip, GtkWidget* row, GtkWidget* target,
               const Condition& applies) {
  add_beside(new_caption(label, tooltip, row, target), row, applies);
}

GtkWidget* Form::new_caption(const char* label, const char* tooltip, GtkWidget* row,
                             GtkWidget* target) {
  GtkWidget* caption = gtk_label_new_with_mnemonic(mnemonics_.mark(label).c_str());
  g_object_set(caption, "xalign", 0.0, "mnemonic-widget", target, "tooltip-text", tooltip, nullptr);
  gtk_widget_set_tooltip_text(row, tooltip);
  describe(target, label, tooltip);
  return caption;
}

void Form::add_beside(GtkWidget* caption, GtkWidget* row, const Condition& applies) {
  gtk_size_group_add_widget(labels_, caption);
  attach(caption, 0, 1, applies);
  attach(row, 1, 1, applies);
  ++rows_;
}

void Form::add_switch(const char* label, const char* tooltip, bool Choices::*choice,
                      const Condition& applies, bool is_negated) {
  Model& model = model_;
  GtkWidget* check = gtk_check_button_new_with_mnemonic(mnemonics_.mark(label).c_str());
  describe(check, label, tooltip);
  GtkToggleButton* toggle = GTK_TOGGLE_BUTTON(check);
  connect(toggle, "toggled", [=, &model] {
    model.edit([=](Choices& choices) {
      choices.*choice = (gtk_toggle_button_get_active(toggle) != FALSE) != is_negated;
    });
  });
  model.observe(
      [=, &model] { gtk_toggle_button_set_active(toggle, model.choices().*choice != is_negated); });
  add_unlabelled(check, applies);
}

void Form::add_unlabelled(GtkWidget* row, const Condition& applies) {
  attach(row, 1, 1, applies);
  ++rows_;
}

void Form::add_wide(GtkWidget* row, const Condition& applies) {
  attach(row, 0, 2, applies);
  ++rows_;
}

void Form::add_separator() {
  GtkWidget* line = gtk_separator_new(GTK_ORIENTATION_HORIZONTAL);
  g_object_set(line, "margin-top", 3, "margin-bottom", 3, nullptr);
  add_wide(line);
}

void Form::add_setting(const Declaration& setting, GtkWidget* row, GtkWidget* target) {
  add(setting.label, setting.description, row, target,
      [&model = model_, &setting] { return model.applies(setting.name); });
}

void Form::attach(GtkWidget* widget, int column, int width, const Condition& applies) {
  gtk_grid_attach(GTK_GRID(grid_), widget, column, rows_, width, 1);
  if (!applies) return;
  gtk_widget_show_all(widget);
  gtk_widget_set_no_show_all(widget, TRUE);
  model_.observe([widget, applies, hide = idle_ == Idle::kHidden] {
    gtk_widget_set_sensitive(widget, applies());
    if (hide) gtk_widget_set_visible(widget, applies());
  });
}

}  // namespace phasor::ui
