// A slider for the mouse beside a number for the keyboard.
#pragma once

#include <gtk/gtk.h>

#include <functional>

#include "settings/declarations.h"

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
  /// Shows the value and the range as they are now. That sets nothing.
  std::function<void()> refresh;
};

Slider new_slider(const char* label, const std::function<SliderRange()>& range,
                  const std::function<double()>& get, const std::function<void(double)>& set);

}  // namespace phasor::ui
