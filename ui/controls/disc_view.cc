#include "ui/controls/disc_view.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <numbers>
#include <utility>

#include "kernel/text.h"
#include "ui/widgets.h"

namespace phasor::ui {
namespace {

constexpr int kSide = 112;
constexpr double kInset = 8;  // Room for a handle at the edge of the graph.
constexpr double kShownRadii = 1.0 * kDiscReach / kDiscRadius;

/// The same curve with enough points to shape it, and no higher than 1.
std::vector<double> handles_for(std::vector<double> curve) {
  constexpr std::size_t kFewest = 7;
  if (curve.size() == 1) curve.assign(kFewest, double{curve[0]});
  while (curve.size() < kFewest) {
    for (auto point = curve.begin() + 1; point != curve.end(); point += 2) {
      point = curve.insert(point, (point[-1] + point[0]) / 2);
    }
  }
  const double top = std::max(1.0, std::ranges::max(curve));
  for (double& height : curve) height = std::round(1000 * height / top) / 1000;
  return curve;
}

Surface surface_of(const Plane& disc) {
  Surface surface(disc.rect());
  surface.show(disc.view(), babl_format("RGBA float"), to_srgb_screen);
  return surface;
}

}  // namespace

DiscView::DiscView(Model& model)
    : model_(model),
      picture_(gtk_drawing_area_new()),
      graph_(gtk_drawing_area_new()),
      row_(box(GTK_ORIENTATION_HORIZONTAL, 6, {picture_, graph_})) {
  gtk_widget_set_size_request(picture_, kSide, kSide);
  gtk_widget_set_hexpand(graph_, TRUE);
  gtk_widget_add_events(graph_, GDK_BUTTON_PRESS_MASK | GDK_BUTTON1_MOTION_MASK);
  describe(picture_, _("Blurred light"),
           _("One point of light near the top right corner, blurred with these settings"));
  describe(graph_, _("Cross-section"),
           _("Brightness from centre to rim. Shape a custom curve by dragging its points, or with "
             "the arrow keys"));

  connect(picture_, "draw", [this](cairo_t* cr) -> gboolean {
    draw_picture(cr);
    return TRUE;
  });
  connect(graph_, "draw", [this](cairo_t* cr) -> gboolean {
    draw_graph(cr);
    return TRUE;
  });
  connect(graph_, "button-press-event",
          [this](GdkEventButton* e) -> gboolean { return press(*e); });
  connect(graph_, "key-press-event", [this](GdkEventKey* e) -> gboolean { return press(*e); });
  connect(graph_, "motion-notify-event", [this](GdkEventMotion* event) -> gboolean {
    drag_to(event->y);
    return TRUE;
  });
  connect(row_, "map", [this] { render(); });
  model_.observe([this] { follow_model(); });
}

void DiscView::render() {
  const settings::Settings aperture = aperture_of(model_.settings());
  if (rendered_ == aperture) return;
  rendered_ = aperture;
  thread_.submit([this, aperture] {
    Surface surface;
    std::vector<float> section;
    try {
      Disc disc = render_disc(aperture);
      surface = surface_of(disc.picture);
      section = std::move(disc.section);
    } catch (const std::exception&) {
      return;  // The last light that made sense stays. The preview reports the error.
    }
    thread_.reply([this, surface, section] {
      surface_ = surface;
      section_ = section;
      gtk_widget_queue_draw(row_);
    });
  });
}

void DiscView::follow_model() {
  try {
    handles_ = model_.applies("curve")
                   ? handles_for(kernel::parse_curve(model_.settings().text("curve")))
                   : std::vector<double>();
  } catch (const kernel::TextError&) {
    // The last curve that made sense stays, to be dragged. The preview reports the error.
  }
  if (std::cmp_greater_equal(current_, handles_.size())) current_ = 0;
  gtk_widget_set_can_focus(graph_, !handles_.empty());
  if (gtk_widget_get_mapped(row_)) render();
  gtk_widget_queue_draw(row_);
}

void DiscView::draw_picture(cairo_t* cr) const {
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_paint(cr);
  if (!surface_) return;
  const double scale = 1.0 * kSide / surface_.area().x.size();
  cairo_scale(cr, scale, scale);
  cairo_set_source_surface(cr, surface_.get(), 0, 0);
  cairo_paint_with_alpha(cr, 0.92);
}

void DiscView::draw_graph(cairo_t* cr) const {
  use_ink(cr, graph_, 0.06);
  cairo_paint(cr);
  use_ink(cr, graph_, 0.25);
  cairo_rectangle(cr, std::floor(plot(1, 0).x), 0, 1, kSide);
  cairo_fill(cr);

  if (!section_.empty()) {
    const double peak = handles_.empty() ? 1 : std::ranges::max(handles_);
    for (int x = 0; x <= kDiscReach; ++x) {
      line_to(cr, plot(1.0 * x / kDiscRadius, peak * section_[x]));
    }
    use_ink(cr, graph_, handles_.empty() ? 0.9 : 0.4);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke_preserve(cr);
    line_to(cr, plot(kShownRadii, 0));
    line_to(cr, plot(0, 0));
    use_ink(cr, graph_, 0.16);
    cairo_fill(cr);
  }

  use_ink(cr, graph_, 1);
  cairo_set_line_width(cr, 1);
  const int count = static_cast<int>(handles_.size());
  for (int i = 0; i < count; ++i) line_to(cr, handle_position(i));
  cairo_stroke(cr);
  for (int i = 0; i < count; ++i) {
    const Point at = handle_position(i);
    const bool focused = i == current_ && gtk_widget_has_focus(graph_);
    cairo_arc(cr, at.x, at.y, focused ? 5.5 : 3.5, 0, 2 * std::numbers::pi);
    cairo_fill(cr);
  }
}

bool DiscView::press(const GdkEventButton& event) {
  if (handles_.empty() || event.button != GDK_BUTTON_PRIMARY) return false;
  const double distance = (event.x - plot(0, 0).x) / (plot(1, 0).x - plot(0, 0).x);
  current_ = static_cast<int>(std::lround(std::clamp(distance, 0.0, 1.0) * (handles_.size() - 1)));
  gtk_widget_grab_focus(graph_);
  drag_to(event.y);
  return true;
}

bool DiscView::press(const GdkEventKey& event) {
  if (handles_.empty()) return false;
  constexpr double kStep = 0.05;
  switch (event.keyval) {
    case GDK_KEY_Left:
      current_ = std::max(current_ - 1, 0);
      break;
    case GDK_KEY_Right:
      current_ = std::min<int>(current_ + 1, handles_.size() - 1);
      break;
    case GDK_KEY_Up:
      move_handle(handles_[current_] + kStep);
      break;
    case GDK_KEY_Down:
      move_handle(handles_[current_] - kStep);
      break;
    default:
      return false;
  }
  gtk_widget_queue_draw(graph_);
  return true;
}

void DiscView::drag_to(double y) {
  if (!handles_.empty()) move_handle((y - plot(0, 0).y) / (plot(0, 1).y - plot(0, 0).y));
}

void DiscView::move_handle(double height) {
  std::vector<double> curve = handles_;
  curve[current_] = std::round(100 * std::clamp(height, 0.0, 1.0)) / 100;
  if (std::ranges::max(curve) > 0) model_.set_text("curve", kernel::format_curve(curve));
}

Point DiscView::plot(double distance, double height) const {
  const double width = gtk_widget_get_allocated_width(graph_);
  return {std::lerp(kInset, width - kInset, distance / kShownRadii),
          std::lerp(kSide - kInset, kInset, height)};
}

Point DiscView::handle_position(int index) const {
  return plot(1.0 * index / (handles_.size() - 1), handles_[index]);
}

}  // namespace phasor::ui
