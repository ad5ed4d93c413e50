#include "ui/preview/marks.h"

#include <numbers>

namespace phasor::ui {

void stroke(cairo_t* cr, double pixel) {
  cairo_set_source_rgba(cr, 0, 0, 0, 0.45);
  cairo_set_line_width(cr, 3 * pixel);
  cairo_stroke_preserve(cr);
  cairo_set_source_rgba(cr, 1, 1, 1, 0.9);
  cairo_set_line_width(cr, pixel);
  cairo_stroke(cr);
}

void draw_focus_mark(cairo_t* cr, Point at, double pixel) {
  const double far = 13 * pixel;
  const double near = 6 * pixel;
  for (const double across : {-1, 1}) {
    for (const double down : {-1, 1}) {
      cairo_move_to(cr, at.x + across * near, at.y + down * far);
      cairo_line_to(cr, at.x + across * far, at.y + down * far);
      cairo_line_to(cr, at.x + across * far, at.y + down * near);
    }
  }
  stroke(cr, pixel);
}

void draw_brush(cairo_t* cr, Point at, double radius, double softness, double pixel) {
  const auto circle = [&](double size) {
    cairo_new_sub_path(cr);
    cairo_arc(cr, at.x, at.y, size, 0, 2 * std::numbers::pi);
    stroke(cr, pixel);
  };
  circle(radius);
  cairo_save(cr);
  const double dash = 3 * pixel;
  cairo_set_dash(cr, &dash, 1, 0);
  if (softness > 0) circle((1 - softness) * radius);
  cairo_restore(cr);
}

}  // namespace phasor::ui
