// Rows of labelled controls, built from the declarations of the settings.
#pragma once

#include <gtk/gtk.h>

#include "ui/model.h"
#include "ui/widgets.h"

namespace phasor::ui {

/// Builds a grid. The widgets follow the model by themselves, and outlive the builder.
class Form {
 public:
  /// The labels of all forms that share `labels` are equally wide.
  Form(Model& model, Mnemonics& mnemonics, GtkSizeGroup* labels);

  GtkWidget* widget() const { return grid_; }

  /// Adds the control that suits the setting's type.
  void add(const char* name);

  /// Adds the quality and the component count, which are two views of one choice.
  void add_quality();

  /// Adds a labelled row. `target` is the widget in `row` that the label stands for.
  void add(const char* label, const char* tooltip, GtkWidget* row, GtkWidget* target);

  /// Adds a row as wide as the form.
  void add_wide(GtkWidget* row);
  void add_separator();

 private:
  void add_setting(GParamSpec* spec, GtkWidget* row, GtkWidget* target);
  void add_number(GParamSpec* spec);
  void add_choice(GParamSpec* spec);
  void add_text(GParamSpec* spec);
  void add_switch(GParamSpec* spec);

  Model& model_;
  Mnemonics& mnemonics_;
  GtkSizeGroup* labels_;
  GtkWidget* grid_;
  int rows_ = 0;
};

/// A drop-down list that shortens long entries instead of widening the dialog.
GtkComboBoxText* new_combo();

}  // namespace phasor::ui
