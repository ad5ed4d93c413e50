#include "ui/controls/zone_view.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/owners.h"
#include "ui/widgets.h"

namespace phasor::ui {
namespace {

// In logical pixels.
constexpr int kZoneHeight = 52;
constexpr double kEndReach = 7;  ///< Also the room for an end beyond the graph.

constexpr int kBins = 100;

}  // namespace

ZoneView::ZoneView(Model& model) : model_(model) {
  g_object_set(area_, "height-request", kZoneHeight, "hexpand", TRUE, nullptr);
  gtk_widget_add_events(area_,
                        GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK | GDK_POINTER_MOTION_MASK);
  describe(area_, _("Sharp zone"),
           _("How much of the picture is at each distance. Drag the sharp zone, or either of its "
             "ends"));
  connect(area_, "draw", [this](cairo_t* cr) -> gboolean {
    draw(cr);
    return TRUE;
  });
  connect(area_, "event", [this](GdkEvent* event) -> gboolean { return handle(*event); });
  const auto redraw = [this] { gtk_widget_queue_draw(area_); };
  model_.observe(redraw);
  model_.observe_details(redraw);
}

ZoneView::Zone ZoneView::zone() const {
  const depth::Focus focus = pipeline::focus_of(model_.settings());
  return {std::max(focus.depth - focus.range, 0.0), std::min(focus.depth + focus.range, 1.0)};
}

void ZoneView::set_zone(Zone zone) {
  // Both ends are hundredths, so these two need no more digits than this.
  model_.edit([=](Choices& choices) {
    choices.settings.set_number("focus", rounded((zone.farthest + zone.nearest) / 2, 3));
    choices.settings.set_number("focus-range", rounded((zone.nearest - zone.farthest) / 2, 3));
    choices.settings.set_number("auto-focus", 0);
  });
}

void ZoneView::draw(cairo_t* cr) const {
  use_ink(cr, area_, 0.06);
  cairo_paint(cr);
  const auto [farthest, nearest] = zone();
  const double left = std::round(x_of(nearest));
  const double right = std::round(x_of(farthest));
  const auto use_green = [cr](double opacity) {
    cairo_set_source_rgba(cr, 0.2, 0.75, 0.4, opacity);
  };
  use_green(0.25);
  cairo_rectangle(cr, left, 0, right - left, kZoneHeight);
  cairo_fill(cr);

  // By square roots, so that a small subject shows beside a large sky.
  const std::vector<double> shares = model_.samples().histogram(kBins);
  const double peak = std::max(std::ranges::max(shares), 1e-9);
  for (int bin = 0; bin < kBins; ++bin) {
    const double from = std::round(x_of((bin + 1.0) / kBins));
    cairo_rectangle(cr, from, kZoneHeight, std::round(x_of(1.0 * bin / kBins)) - from,
                    -0.9 * kZoneHeight * std::sqrt(shares[bin] / peak));
  }
  use_ink(cr, area_, 0.35);
  cairo_fill(cr);
  draw_caption(cr, _("Near"), false);
  draw_caption(cr, _("Far"), true);

  use_green(1);
  for (const auto& [x, outwards] : {std::pair{left, -1}, {right, 1}}) {
    cairo_rectangle(cr, x, 0, 2 * outwards, kZoneHeight);
    cairo_fill(cr);
    cairo_rectangle(cr, x, kZoneHeight / 3.0, (kEndReach - 1) * outwards, kZoneHeight / 3.0);
    cairo_fill(cr);
  }
}

void ZoneView::draw_caption(cairo_t* cr, const char* text, bool at_right) const {
  const Ref<PangoLayout> layout(gtk_widget_create_pango_layout(area_, text));
  int width = 0;
  pango_layout_get_pixel_size(layout.get(), &width, nullptr);
  use_ink(cr, area_, 0.7);
  cairo_move_to(cr, at_right ? x_of(0) - width - 3 : x_of(1) + 3, 0);
  pango_cairo_show_layout(cr, layout.get());
  cairo_new_path(cr);
}

bool ZoneView::handle(const GdkEvent& event) {
  if (event.type == GDK_BUTTON_PRESS && event.button.button == GDK_BUTTON_PRIMARY && !drag_) {
    press(event.button.x);
  } else if ((event.type == GDK_BUTTON_RELEASE || event.type == GDK_GRAB_BROKEN) && drag_) {
    drag_.reset();
    model_.end_gesture();
  } else if (event.type == GDK_MOTION_NOTIFY && drag_) {
    drag_to(event.motion.x);
  } else if (event.type == GDK_MOTION_NOTIFY) {
    const Ref<GdkCursor> cursor(gdk_cursor_new_from_name(
        gtk_widget_get_display(area_), end_at(event.motion.x) != nullptr ? "col-resize" : "grab"));
    gdk_window_set_cursor(gtk_widget_get_window(area_), cursor.get());
  } else {
    return false;
  }
  return true;
}

void ZoneView::press(double x) {
  const Zone now = zone();
  const double depth = depth_at(x);
  const bool is_inside = depth >= now.farthest && depth <= now.nearest;
  model_.begin_gesture();
  drag_ = {now, end_at(x), is_inside ? depth - (now.farthest + now.nearest) / 2 : 0};
  if (!is_inside && drag_->end == nullptr) drag_to(x);
}

void ZoneView::drag_to(double x) {
  if (!drag_) return;
  const auto [farthest, nearest] = drag_->zone;
  const double depth = rounded(depth_at(x), 2);
  if (drag_->end == &Zone::farthest) return set_zone({std::min(depth, nearest), nearest});
  if (drag_->end == &Zone::nearest) return set_zone({farthest, std::max(depth, farthest)});
  const double width = nearest - farthest;
  const double start = std::clamp(rounded(depth - drag_->grip - width / 2, 2), 0.0, 1 - width);
  set_zone({start, std::min(start + width, 1.0)});
}

double ZoneView::Zone::*ZoneView::end_at(double x) const {
  // An end is taken mostly from outside, so that a narrow zone can still be moved.
  constexpr double kInside = 2;
  const Zone now = zone();
  const double past_nearest = x_of(now.nearest) - x;
  const double past_farthest = x - x_of(now.farthest);
  const double past = std::max(past_nearest, past_farthest);
  if (past < -kInside || past > kEndReach) return nullptr;
  return past_nearest > past_farthest ? &Zone::nearest : &Zone::farthest;
}

double ZoneView::x_of(double depth) const {
  return std::lerp(gtk_widget_get_allocated_width(area_) - kEndReach, kEndReach, depth);
}

double ZoneView::depth_at(double x) const {
  return std::clamp((x - x_of(0)) / (x_of(1) - x_of(0)), 0.0, 1.0);
}

}  // namespace phasor::ui
