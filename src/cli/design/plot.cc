#include "cli/design/plot.h"

#include <cairo-svg.h>
#include <cairo.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <new>
#include <numbers>
#include <vector>

#include "base/owners.h"
#include "cli/messages.h"

namespace phasor::cli::design {
namespace {

constexpr double kWidth = 800;
constexpr double kHeight = 560;
constexpr double kLeft = 72;
constexpr double kRight = kWidth - 24;
constexpr int kPngScale = 2;

struct Color {
  double red, green, blue;
};
constexpr Color kPaper = {1, 1, 1};
constexpr Color kInk = {0.13, 0.15, 0.18};
constexpr Color kFaint = {0.42, 0.45, 0.50};
constexpr Color kGrid = {0.88, 0.89, 0.91};
constexpr Color kShade = {0.955, 0.96, 0.97};
constexpr Color kBlue = {0.10, 0.40, 0.75};
constexpr Color kPaleBlue = {0.80, 0.88, 0.97};
constexpr Color kOrange = {0.85, 0.37, 0.10};

struct Interval {
  double low, high;

  double share(double value) const { return (value - low) / (high - low); }

  /// At most `count` round values within the range, as multiples of 1, 2 or 5.
  std::vector<double> ticks(int count) const {
    const double least = (high - low) / count;
    const double decade = std::pow(10, std::floor(std::log10(least)));
    const double step = decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    std::vector<double> values;
    for (auto i = std::lround(std::ceil(low / step)); i * step <= high; ++i) {
      values.push_back(i * step);
    }
    return values;
  }
};

void use(cairo_t* cairo, Color color) {
  cairo_set_source_rgb(cairo, color.red, color.green, color.blue);
}

/// `anchor` is the share of the text that lies left of x.
void write(cairo_t* cairo, const std::string& text, double x, double y, double anchor, Color color,
           double size = 12) {
  cairo_set_font_size(cairo, size);
  cairo_text_extents_t extents;
  cairo_text_extents(cairo, text.c_str(), &extents);
  use(cairo, color);
  cairo_move_to(cairo, x - anchor * extents.x_advance, y);
  cairo_show_text(cairo, text.c_str());
  cairo_new_path(cairo);
}

std::string tick_label(double value) {
  return (value < 0 ? "−" : "") + format_number("%g", std::abs(value));
}

/// One graph over r.
struct Panel {
  cairo_t* cairo;
  double top, bottom;
  Interval radii, values;

  double x(double r) const { return std::lerp(kLeft, kRight, radii.share(r)); }
  double y(double value) const { return std::lerp(bottom, top, values.share(value)); }

  void stroke(Color color, double width) const {
    cairo_set_line_width(cairo, width);
    use(cairo, color);
    cairo_stroke(cairo);
  }

  void frame(Interval shaded, const std::string& title, const std::string& remark) const {
    use(cairo, kShade);
    cairo_rectangle(cairo, x(shaded.low), top, x(shaded.high) - x(shaded.low), bottom - top);
    cairo_fill(cairo);
    for (const double r : radii.ticks(12)) {
      cairo_move_to(cairo, x(r), top);
      cairo_line_to(cairo, x(r), bottom);
      stroke(kGrid, 0.75);
      write(cairo, tick_label(r), x(r), bottom + 17, 0.5, kFaint);
    }
    for (const double value : values.ticks(7)) {
      cairo_move_to(cairo, kLeft, y(value));
      cairo_line_to(cairo, kRight, y(value));
      stroke(value == 0 ? kFaint : kGrid, 0.75);
      write(cairo, tick_label(value), kLeft - 8, y(value) + 4, 1, kFaint);
    }
    write(cairo, title, kLeft, top - 12, 0, kInk, 15);
    write(cairo, remark, kRight, top - 12, 1, kFaint);
  }

  void trace(const std::function<double(double)>& function, Interval band) const {
    const int steps = static_cast<int>(3 * (x(band.high) - x(band.low)));
    cairo_new_sub_path(cairo);
    for (int i = 0; i <= steps; ++i) {
      const double r = std::lerp(band.low, band.high, static_cast<double>(i) / steps);
      cairo_line_to(cairo, x(r), std::clamp(y(function(r)), top, bottom));
    }
  }
};

void draw(cairo_t* cairo, const Design& design) {
  const kernel::Goal& goal = design.goal;
  const kernel::Figures& figures = design.figures;
  const auto profile = [&](double r) { return kernel::evaluate(design.components, r); };
  const Interval inner = {0, 1};
  const Interval gap = {1, 1 + goal.transition};
  const Interval outer = {gap.high, gap.high * (goal.endless ? 1.75 : std::numbers::sqrt2)};
  const Interval radii = {0, outer.high};
  const double ripple = std::max({figures.inner_ripple, figures.outer_ripple, 1e-12});

  use(cairo, kPaper);
  cairo_paint(cairo);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);

  const Panel above = {cairo, 40, 290, radii, {-0.06 - ripple, 1.08 + ripple}};
  above.frame(gap, _("Profile K(r), over its goal"),
              message(_("components %d, transition %s"), goal.components,
                      format_number("%g", goal.transition).c_str()));
  above.trace(goal.shape, inner);
  above.trace([](double) { return 0.0; }, outer);
  above.stroke(kPaleBlue, 7);
  above.trace(profile, radii);
  above.stroke(kBlue, 2);

  const Panel below = {cairo, 356, 516, radii, {-1.25 * ripple, 1.25 * ripple}};
  below.frame(gap, _("Error"),
              message(_("ripple %s inside, %s outside"),
                      format_number("%.3g", figures.inner_ripple).c_str(),
                      format_number("%.3g", figures.outer_ripple).c_str()));
  below.trace([&](double r) { return profile(r) - goal.shape(r); }, inner);
  below.trace(profile, outer);
  below.stroke(kOrange, 1.5);
  write(cairo, _("radius r"), (kLeft + kRight) / 2, kHeight - 9, 0.5, kFaint);
}

cairo_status_t append(void* bytes, const unsigned char* data, unsigned size) {
  try {
    static_cast<std::string*>(bytes)->append(data, data + size);
    return CAIRO_STATUS_SUCCESS;
  } catch (const std::bad_alloc&) {
    return CAIRO_STATUS_NO_MEMORY;
  }
}

void check(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) throw Error(cairo_status_to_string(status));
}

}  // namespace

std::string plot(const Design& design, PlotFormat format) {
  const bool is_png = format == PlotFormat::kPng;
  std::string bytes;
  const std::unique_ptr<cairo_surface_t, FreeWith<cairo_surface_destroy>> surface(
      is_png
          ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, kPngScale * kWidth, kPngScale * kHeight)
          : cairo_svg_surface_create_for_stream(append, &bytes, kWidth, kHeight));
  const std::unique_ptr<cairo_t, FreeWith<cairo_destroy>> cairo(cairo_create(surface.get()));
  if (is_png) cairo_scale(cairo.get(), kPngScale, kPngScale);

  // A picture is seen on many screens, so its text must not be tuned to this one.
  const std::unique_ptr<cairo_font_options_t, FreeWith<cairo_font_options_destroy>> options(
      cairo_font_options_create());
  cairo_font_options_set_antialias(options.get(), CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options(cairo.get(), options.get());

  draw(cairo.get(), design);
  check(cairo_status(cairo.get()));
  if (is_png) check(cairo_surface_write_to_png_stream(surface.get(), append, &bytes));
  cairo_surface_finish(surface.get());
  check(cairo_surface_status(surface.get()));
  return bytes;
}

}  // namespace phasor::cli::design
