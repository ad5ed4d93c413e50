#include "ui/controls/slider.h"

#include <algorithm>
#include <cmath>

#include "ui/widgets.h"

namespace phasor::ui {
namespace {

bool is_left_out(const SliderRange& range, double value) {
  return value > 0 && value < range.least_above_zero;
}

double value_at(const SliderRange& range, double position) {
  const settings::Slider& slider = range.slider;
  const double value =
      rounded(std::lerp(range.least, slider.end, std::pow(position, slider.gamma)), slider.digits);
  if (!is_left_out(range, value)) return value;
  return 2 * value < range.least_above_zero ? 0 : range.least_above_zero;
}

double position_of(const SliderRange& range, double value) {
  return std::pow(std::clamp((value - range.least) / (range.slider.end - range.least), 0.0, 1.0),
                  1 / range.slider.gamma);
}

}  // namespace

Slider new_slider(Model& model, const char* label, const SliderRange& range,
                  const std::function<double()>& get, const std::function<void(double)>& set) {
  GtkWidget* scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.002);
  g_object_set(scale, "draw-value", FALSE, "round-digits", -1, "can-focus", FALSE, "hexpand", TRUE,
               "has-origin", range.least >= 0, nullptr);
  atk_object_set_name(gtk_widget_get_accessible(scale), label);
  GtkAdjustment* value =
      gtk_adjustment_new(0, range.least, range.most, range.slider.step, range.slider.page, 0);
  GtkWidget* number = gtk_spin_button_new(value, 1, range.slider.digits);
  g_object_set(number, "width-chars", 6, "max-width-chars", 6, "xalign", 1.0, "valign",
               GTK_ALIGN_CENTER, nullptr);

  const auto slid = [=] { return value_at(range, gtk_range_get_value(GTK_RANGE(scale))); };
  connect(scale, "value-changed", [=] { set(slid()); });
  connect(value, "value-changed", [=] {
    const double typed = gtk_adjustment_get_value(value);
    if (!is_left_out(range, typed)) return set(typed);
    // A step into the gap goes on to its other side.
    set(get() == 0 ? range.least_above_zero : 0);
  });
  model.observe([=] {
    gtk_adjustment_set_value(value, get());
    // A slider that is being dragged already shows the value, more finely than the number does.
    if (slid() != get()) gtk_range_set_value(GTK_RANGE(scale), position_of(range, get()));
  });
  return {box(GTK_ORIENTATION_HORIZONTAL, 4, {scale, number}), number};
}

}  // namespace phasor::ui
