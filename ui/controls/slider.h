// A slider for the mouse beside a number for the keyboard.
#pragma once

#include <gtk/gtk.h>

#include <functional>

#include "settings/declarations.h"
#include "ui/model.h"

namespace phasor::ui {

struct SliderRange {
  double least;
  double most;
  settings::Slider slider;
  double least_above_zero = 0;  ///< The values between 0 and this are left out.
};

struct Slider {
  GtkWidget* row;
  GtkWidget* number;
};

/// It shows `get` whenever the model changes.
Slider new_slider(Model& model, const char* label, const SliderRange& range,
                  const std::function<double()>& get, const std::function<void(double)>& set);

}  // namespace phasor::ui
