#include "ui/controls/form.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>

#include "kernel/recipe.h"
#include "settings/operations.h"

namespace phasor::ui {
namespace {

struct Range {
  double low;
  double high;
  double slider_high;  ///< Larger values can only be typed.
  double gamma;        ///< Above 1, small values get more of the slider.
  double step;
  double page;
  int digits;

  double value_at(double position) const {
    const double unit = std::pow(10, digits);
    return std::round(std::lerp(low, slider_high, std::pow(position, gamma)) * unit) / unit;
  }
  double position_of(double value) const {
    return std::pow(std::clamp((value - low) / (slider_high - low), 0.0, 1.0), 1 / gamma);
  }
};

Range range_of(GParamSpec* spec) {
  const GParamSpecDouble* limits = G_PARAM_SPEC_DOUBLE(spec);
  const GeglParamSpecDouble* hints = GEGL_PARAM_SPEC_DOUBLE(spec);
  return {limits->minimum,      limits->maximum,    hints->ui_maximum, hints->ui_gamma,
          hints->ui_step_small, hints->ui_step_big, hints->ui_digits};
}

struct Slider {
  GtkWidget* row;
  GtkWidget* number;
};

/// A slider for the mouse beside a number for the keyboard.
Slider new_slider(Model& model, const char* label, const Range& range,
                  const std::function<double()>& get, const std::function<void(double)>& set) {
  GtkWidget* scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.002);
  g_object_set(scale, "draw-value", FALSE, "round-digits", -1, "can-focus", FALSE, "hexpand", TRUE,
               nullptr);
  atk_object_set_name(gtk_widget_get_accessible(scale), label);
  GtkAdjustment* value = gtk_adjustment_new(0, range.low, range.high, range.step, range.page, 0);
  GtkWidget* number = gtk_spin_button_new(value, 1, range.digits);
  g_object_set(number, "width-chars", 6, "max-width-chars", 6, "xalign", 1.0, "valign",
               GTK_ALIGN_CENTER, nullptr);

  connect(scale, "value-changed",
          [=] { set(range.value_at(gtk_range_get_value(GTK_RANGE(scale)))); });
  connect(value, "value-changed", [=] { set(gtk_adjustment_get_value(value)); });
  model.observe([=] {
    gtk_adjustment_set_value(value, get());
    // A slider that is being dragged already shows the value, more finely than the number does.
    if (range.value_at(gtk_range_get_value(GTK_RANGE(scale))) != get()) {
      gtk_range_set_value(GTK_RANGE(scale), range.position_of(get()));
    }
  });
  return {box(GTK_ORIENTATION_HORIZONTAL, 4, {scale, number}), number};
}

GtkComboBox* new_choice(const GParamSpec* spec) {
  GtkComboBoxText* combo = new_combo();
  for (const GEnumValue& choice : settings::choices(spec)) {
    gtk_combo_box_text_append(combo, choice.value_nick, choice.value_name);
  }
  return GTK_COMBO_BOX(combo);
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

Form::Form(Model& model, Mnemonics& mnemonics, GtkSizeGroup* labels)
    : model_(model), mnemonics_(mnemonics), labels_(labels), grid_(gtk_grid_new()) {
  g_object_set(grid_, "row-spacing", 4, "column-spacing", 10, nullptr);
}

void Form::add(const char* name) {
  GParamSpec* spec = settings::property(name);
  if (G_IS_PARAM_SPEC_ENUM(spec)) return add_choice(spec);
  if (G_IS_PARAM_SPEC_STRING(spec)) return add_text(spec);
  if (G_IS_PARAM_SPEC_BOOLEAN(spec)) return add_switch(spec);
  add_number(spec);
}

void Form::add_quality() {
  Model& model = model_;
  GParamSpec* quality = settings::property("quality");
  GtkComboBox* combo = new_choice(quality);
  const int custom = static_cast<int>(settings::choices(quality).size());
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

  GParamSpec* components = settings::property("components");
  const double most = G_PARAM_SPEC_INT(components)->maximum;
  const Slider slider = new_slider(
      model, g_param_spec_get_nick(components), {1, most, most, 1, 1, 4, 0},
      [&model] { return component_count(model.settings()); },
      [&model](double count) {
        if (count != component_count(model.settings())) {
          model.set_number("components", std::round(count));
        }
      });
  add_setting(components, slider.row, slider.number);
}

void Form::add(const char* label, const char* tooltip, GtkWidget* row, GtkWidget* target) {
  GtkWidget* caption = gtk_label_new_with_mnemonic(mnemonics_.mark(label).c_str());
  g_object_set(caption, "xalign", 0.0, "mnemonic-widget", target, "tooltip-text", tooltip, nullptr);
  gtk_size_group_add_widget(labels_, caption);
  g_object_bind_property(row, "sensitive", caption, "sensitive", G_BINDING_SYNC_CREATE);
  gtk_widget_set_tooltip_text(row, tooltip);
  describe(target, label, tooltip);
  gtk_grid_attach(GTK_GRID(grid_), caption, 0, rows_, 1, 1);
  gtk_grid_attach(GTK_GRID(grid_), row, 1, rows_++, 1, 1);
}

void Form::add_wide(GtkWidget* row) { gtk_grid_attach(GTK_GRID(grid_), row, 0, rows_++, 2, 1); }

void Form::add_separator() {
  GtkWidget* line = gtk_separator_new(GTK_ORIENTATION_HORIZONTAL);
  g_object_set(line, "margin-top", 4, "margin-bottom", 4, nullptr);
  add_wide(line);
}

void Form::add_setting(GParamSpec* spec, GtkWidget* row, GtkWidget* target) {
  add(g_param_spec_get_nick(spec), g_param_spec_get_blurb(spec), row, target);
  model_.observe(
      [=, &model = model_] { gtk_widget_set_sensitive(row, model.applies(spec->name)); });
}

void Form::add_number(GParamSpec* spec) {
  const Slider slider = new_slider(
      model_, g_param_spec_get_nick(spec), range_of(spec),
      [=, &model = model_] { return model.settings().number(spec->name); },
      [=, &model = model_](double value) { model.set_number(spec->name, value); });
  add_setting(spec, slider.row, slider.number);
}

void Form::add_choice(GParamSpec* spec) {
  GtkComboBox* combo = new_choice(spec);
  connect(combo, "changed",
          [=, &model = model_] { model.set_text(spec->name, gtk_combo_box_get_active_id(combo)); });
  model_.observe([=, &model = model_] {
    gtk_combo_box_set_active_id(combo, model.settings().text(spec->name).c_str());
  });
  add_setting(spec, GTK_WIDGET(combo), GTK_WIDGET(combo));
}

void Form::add_text(GParamSpec* spec) {
  GtkWidget* widget = gtk_entry_new();
  GtkEntry* entry = GTK_ENTRY(widget);
  g_object_set(entry, "hexpand", TRUE, "width-chars", 8, nullptr);
  connect(entry, "changed",
          [=, &model = model_] { model.set_text(spec->name, gtk_entry_get_text(entry)); });
  model_.observe([=, &model = model_] {
    gtk_entry_set_text(entry, model.settings().text(spec->name).c_str());
  });
  add_setting(spec, widget, widget);
}

void Form::add_switch(GParamSpec* spec) {
  const char* label = g_param_spec_get_nick(spec);
  GtkWidget* check = gtk_check_button_new_with_mnemonic(mnemonics_.mark(label).c_str());
  GtkToggleButton* toggle = GTK_TOGGLE_BUTTON(check);
  describe(check, label, g_param_spec_get_blurb(spec));
  connect(check, "toggled", [=, &model = model_] {
    model.set_number(spec->name, gtk_toggle_button_get_active(toggle));
  });
  model_.observe([=, &model = model_] {
    gtk_toggle_button_set_active(toggle, model.settings().number(spec->name) != 0);
    gtk_widget_set_sensitive(check, model.applies(spec->name));
  });
  gtk_grid_attach(GTK_GRID(grid_), check, 1, rows_++, 1, 1);
}

}  // namespace phasor::ui
