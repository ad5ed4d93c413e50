// Rows of labelled controls, built from the declarations of the settings.
#pragma once

#include <gtk/gtk.h>

#include <functional>
#include <initializer_list>

#include "settings/declarations.h"
#include "ui/model.h"
#include "ui/widgets.h"

namespace phasor::ui {

/// Builds a grid. The widgets follow the model by themselves, and outlive the builder.
class Form {
 public:
  /// What becomes of a row while it makes no difference.
  enum class Idle { kGreyed, kHidden };

  using Condition = std::function<bool()>;

  /// The labels of all forms that share `labels` are equally wide.
  Form(Model& model, Mnemonics& mnemonics, GtkSizeGroup* labels, Idle idle = Idle::kGreyed);

  GtkWidget* widget() const { return grid_; }
  Mnemonics& mnemonics() const { return mnemonics_; }

  /// Adds the control that suits the setting's type, with `companion` before it.
  void add(const char* name, GtkWidget* companion = nullptr);
  void add_all(std::initializer_list<const char*> names);

  /// Adds the radius with its units.
  void add_radius();
  /// Adds the quality and the component count, which are two views of one choice.
  void add_quality();

  /// Adds a labelled row. `target` is the widget in `row` that the label stands for.
  void add(const char* label, const char* tooltip, GtkWidget* row, GtkWidget* target,
           const Condition& applies = {});

  /// Adds a check box for one of the choices, or for its opposite if `is_negated`.
  void add_switch(const char* label, const char* tooltip, bool Choices::*choice,
                  const Condition& applies, bool is_negated = false);
  /// Adds a row in the column of the controls.
  void add_unlabelled(GtkWidget* row, const Condition& applies = {});
  /// Adds a row as wide as the form.
  void add_wide(GtkWidget* row, const Condition& applies = {});
  void add_separator();

 private:
  void add_setting(const settings::Declaration& setting, GtkWidget* row, GtkWidget* target);
  GtkWidget* new_caption(const char* label, const char* tooltip, GtkWidget* row, GtkWidget* target);
  void add_beside(GtkWidget* caption, GtkWidget* row, const Condition& applies);
  void attach(GtkWidget* widget, int column, int width, const Condition& applies);

  Model& model_;
  Mnemonics& mnemonics_;
  GtkSizeGroup* labels_;
  Idle idle_;
  GtkWidget* grid_;
  int rows_ = 0;
};

/// A drop-down list that shortens long entries instead of widening the dialog.
GtkComboBoxText* new_combo();

}  // namespace phasor::ui
