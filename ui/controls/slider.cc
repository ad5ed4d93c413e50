#include "ui/controls/slider.h"

#include <algorithm>
#include <cmath>
#include <memory>

#include "ui/model.h"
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

Slider new_slider(const char* label, const std::function<SliderRange()>& range,
                  const std::function<double()>& get, const std::function<void(double)>& set) {
  GtkWidget* scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.002);
  g_object_set(scale, "draw-value", FALSE, "round-digits", -1, "can-focus", FALSE, "hexpand", TRUE,
               "has-origin", range().least >= 0, nullptr);
  atk_object_set_name(gtk_widget_get_accessible(scale), label);
  GtkAdjustment* value = gtk_adjustment_new(0, 0, 1, 1, 1, 0);
  GtkWidget* number = gtk_spin_button_new(value, 1, 0);
  g_object_set(number, "width-chars", 6, "max-width-chars", 6, "xalign", 1.0, "valign",
               GTK_ALIGN_CENTER, nullptr);

  const auto is_refreshing = std::make_shared<bool>(false);
  const auto slid = [=] { return value_at(range(), gtk_range_get_value(GTK_RANGE(scale))); };
  connect(scale, "value-changed", [=] {
    if (!*is_refreshing) set(slid());
  });
  connect(value, "value-changed", [=] {
    if (*is_refreshing) return;
    const double typed = gtk_adjustment_get_value(value);
    if (!is_left_out(range(), typed)) return set(typed);
    // A step into the gap goes on to its other side.
    set(get() == 0 ? range().least_above_zero : 0);
  });
  const auto refresh = [=] {
    *is_refreshing = true;
    const SliderRange now = range();
    gtk_spin_button_set_digits(GTK_SPIN_BUTTON(number), now.slider.digits);
    gtk_spin_button_set_increments(GTK_SPIN_BUTTON(number), now.slider.step, now.slider.page);
    g_object_set(value, "lower", now.least, "upper", now.most, "value", get(), nullptr);
    // A slider that is being dragged already shows the value, more finely than the number does.
    if (slid() != get()) gtk_range_set_value(GTK_RANGE(scale), position_of(now, get()));
    *is_refreshing = false;
  };
  return {box(GTK_ORIENTATION_HORIZONTAL, 4, {scale, number}), number, refresh};
}

}  // namespace phasor::ui
