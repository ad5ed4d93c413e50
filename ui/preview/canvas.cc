#include "ui/preview/canvas.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/owners.h"
#include "ui/preview/marks.h"
#include "ui/widgets.h"

namespace phasor::ui {
namespace {

constexpr double kSlack = 5;  // How far, in logical pixels, a click may miss or slip.
constexpr double kKeyStep = 64;

void paint_checkerboard(cairo_t* cr, int side) {
  const Surface tile(rect_of({2, 2}));
  std::ranges::copy(std::array{0xFF999999, 0xFF666666, 0xFF666666, 0xFF999999},
                    tile.pixels().begin());
  cairo_save(cr);
  cairo_scale(cr, side, side);
  cairo_set_source_surface(cr, tile.get(), 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
  cairo_paint(cr);
  cairo_restore(cr);
}

}  // namespace

Canvas::Canvas(Size image, Listeners listeners)
    : area_(gtk_drawing_area_new()), listeners_(std::move(listeners)), viewport_(image) {
  g_object_set(area_, "expand", TRUE, "can-focus", TRUE, "width-request", 320, "height-request",
               240, nullptr);
  atk_object_set_name(gtk_widget_get_accessible(area_), _("Preview"));
  gtk_widget_add_events(area_, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                   GDK_POINTER_MOTION_MASK | GDK_SMOOTH_SCROLL_MASK |
                                   GDK_SCROLL_MASK | GDK_LEAVE_NOTIFY_MASK);

  const auto resized = [this](gpointer) {
    const int factor = gtk_widget_get_scale_factor(area_);
    const Size window{factor * gtk_widget_get_allocated_width(area_),
                      factor * gtk_widget_get_allocated_height(area_)};
    if (window == viewport_.window()) return;
    viewport_.resize(window);
    viewport_changed();
  };
  connect(area_, "size-allocate", resized);
  connect(area_, "notify::scale-factor", resized);
  connect(area_, "draw", [this](cairo_t* cr) -> gboolean {
    draw(cr);
    return TRUE;
  });
  connect(area_, "event", [this](GdkEvent* event) -> gboolean { return handle(*event); });
}

void Canvas::show(Frame frame) {
  frame_ = std::move(frame);
  gtk_widget_queue_draw(area_);
}

void Canvas::compare(Compare mode) {
  compare_ = mode;
  gtk_widget_queue_draw(area_);
}

void Canvas::set_image(Size image) {
  if (image == viewport_.image()) return;
  viewport_.set_image(image);
  frame_ = {};
  gtk_widget_queue_draw(area_);
}

void Canvas::allow_picking(bool allowed) { picking_ = allowed; }

void Canvas::show_handles(const std::optional<Shape>& shape) {
  if (shape || shape_) gtk_widget_queue_draw(area_);
  shape_ = shape;
}

void Canvas::mark_focus(const std::optional<Point>& point) {
  if (std::exchange(focus_, point) != point) gtk_widget_queue_draw(area_);
}

void Canvas::hold_brush(const std::optional<Brush>& brush) {
  brush_ = brush;
  gtk_widget_queue_draw(area_);
}

void Canvas::fit() {
  viewport_.fit();
  viewport_changed();
}

void Canvas::zoom_to_actual_size() {
  viewport_.zoom_to(1, viewport_.middle());
  viewport_changed();
}

void Canvas::zoom_step(int direction) {
  viewport_.zoom_step(direction, viewport_.middle());
  viewport_changed();
}

void Canvas::draw(cairo_t* cr) const {
  const int factor = gtk_widget_get_scale_factor(area_);
  const Size window = viewport_.window();
  cairo_set_source_rgba(cr, 0, 0, 0, 0.25);
  cairo_paint(cr);

  cairo_save(cr);
  cairo_scale(cr, 1.0 / factor, 1.0 / factor);
  if (frame_.after) {
    paint(cr, compare_ == Compare::kOriginal ? frame_.before : frame_.after);
  }
  if (frame_.after && compare_ == Compare::kSplit) {
    cairo_set_source_rgba(cr, 0, 0, 0, 0.6);
    cairo_rectangle(cr, divider_x(), 0, 2 * factor, window.y);
    cairo_fill(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_rectangle(cr, divider_x(), 0, factor, window.y);
    cairo_fill(cr);
    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, divider_x(), window.y);
    cairo_clip(cr);
    paint(cr, frame_.before);
    cairo_restore(cr);
  }
  if (const auto shown = handles()) shown->draw(cr);
  if (const Rect place = viewport_.placement(); focus_ && !brush_) {
    draw_focus_mark(
        cr,
        {place.x.begin + focus_->x * place.x.size(), place.y.begin + focus_->y * place.y.size()},
        factor);
  }
  if (brush_ && pointer_)
    draw_brush(cr, *pointer_, brush_->radius * viewport_.scale(), brush_->softness, factor);
  cairo_restore(cr);

  if (gtk_widget_has_visible_focus(area_)) {
    gtk_render_focus(gtk_widget_get_style_context(area_), cr, 0, 0, 1.0 * window.x / factor,
                     1.0 * window.y / factor);
  }
}

void Canvas::paint(cairo_t* cr, const Surface& surface) const {
  const Rect place = viewport_.placement();
  const Rect& area = surface.area();
  const Rect covered = rescaled(area, frame_.grid, place.size());
  cairo_save(cr);
  cairo_rectangle(cr, place.x.begin + covered.x.begin, place.y.begin + covered.y.begin,
                  covered.x.size(), covered.y.size());
  cairo_clip(cr);
  paint_checkerboard(cr, 8 * gtk_widget_get_scale_factor(area_));
  cairo_translate(cr, place.x.begin + covered.x.begin, place.y.begin + covered.y.begin);
  cairo_scale(cr, 1.0 * covered.x.size() / area.x.size(), 1.0 * covered.y.size() / area.y.size());
  cairo_set_source_surface(cr, surface.get(), 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
  cairo_paint(cr);
  cairo_restore(cr);
}

bool Canvas::handle(const GdkEvent& event) {
  switch (event.type) {
    case GDK_BUTTON_PRESS:
      press(device_point(event.button.x, event.button.y), event.button.button);
      return true;
    case GDK_MOTION_NOTIFY:
      move(device_point(event.motion.x, event.motion.y),
           (event.motion.state & GDK_SHIFT_MASK) != 0);
      return true;
    case GDK_BUTTON_RELEASE:
      release(device_point(event.button.x, event.button.y), event.button.button);
      return true;
    case GDK_GRAB_BROKEN:
      release({-1, -1}, button_);
      return false;
    case GDK_LEAVE_NOTIFY:
      pointer_.reset();
      gtk_widget_queue_draw(area_);
      return false;
    case GDK_SCROLL:
      scroll(event.scroll);
      return true;
    case GDK_KEY_PRESS:
      return press_key(event.key.keyval);
    default:
      return false;
  }
}

void Canvas::press(Point at, guint button) {
  if (drag_) return;
  gtk_widget_grab_focus(area_);
  listeners_.held(true);
  button_ = button;
  drag_ = near_divider(at) ? Drag::kDivider : Drag::kUndecided;
  dragged_from_ = at;
  grabbed_ = handles();
  if (const auto part = grabbed_ ? grabbed_->part_at(at) : std::nullopt) {
    drag_ = Drag::kHandle;
    part_ = *part;
  }
  if (button != GDK_BUTTON_PRIMARY) {
    drag_ = Drag::kPan;
  } else if (brush_ && drag_ == Drag::kUndecided) {
    drag_ = Drag::kPaint;
    listeners_.painted(share_at(at));
  }
}

void Canvas::release(Point at, guint button) {
  if (!drag_ || button != button_) return;
  if (std::exchange(drag_, std::nullopt) == Drag::kUndecided) pick(at);
  listeners_.held(false);
}

void Canvas::move(Point at, bool shift) {
  const Point offset{at.x - dragged_from_.x, at.y - dragged_from_.y};
  if (drag_ == Drag::kUndecided &&
      std::hypot(offset.x, offset.y) > kSlack * gtk_widget_get_scale_factor(area_)) {
    drag_ = Drag::kPan;
  }
  if (drag_ == Drag::kPan) {
    dragged_from_ = at;
    pan(offset);
  } else if (drag_ == Drag::kDivider) {
    divider_ = std::clamp(at.x / viewport_.window().x, 0.01, 0.99);
    gtk_widget_queue_draw(area_);
  } else if (drag_ == Drag::kHandle && grabbed_) {
    listeners_.reshaped(grabbed_->dragged(part_, at, shift));
  } else if (drag_ == Drag::kPaint) {
    listeners_.painted(share_at(at));
  }
  pointer_ = at;
  if (brush_) gtk_widget_queue_draw(area_);
  update_cursor(at);
}

void Canvas::pick(Point at) const {
  const Point share = share_at(at);
  if (share.x < 0 || share.x > 1 || share.y < 0 || share.y > 1) return;
  if (const auto shown = handles()) listeners_.reshaped(shown->dragged(Handles::Part::kCenter, at));
  if (picking_) listeners_.picked(share);
}

void Canvas::scroll(const GdkEventScroll& event) {
  if (event.direction == GDK_SCROLL_SMOOTH) scrolled_ -= event.delta_y;
  if (event.direction == GDK_SCROLL_UP) scrolled_ += 1;
  if (event.direction == GDK_SCROLL_DOWN) scrolled_ -= 1;
  if (std::abs(scrolled_) < 1) return;
  viewport_.zoom_step(std::exchange(scrolled_, 0) > 0 ? 1 : -1, device_point(event.x, event.y));
  viewport_changed();
}

bool Canvas::press_key(guint key) {
  switch (key) {
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
      zoom_step(1);
      break;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
      zoom_step(-1);
      break;
    case GDK_KEY_0:
      fit();
      break;
    case GDK_KEY_1:
      zoom_to_actual_size();
      break;
    case GDK_KEY_Left:
      pan({kKeyStep, 0});
      break;
    case GDK_KEY_Right:
      pan({-kKeyStep, 0});
      break;
    case GDK_KEY_Up:
      pan({0, kKeyStep});
      break;
    case GDK_KEY_Down:
      pan({0, -kKeyStep});
      break;
    case GDK_KEY_bracketleft:
      listeners_.resized_brush(-1);
      break;
    case GDK_KEY_bracketright:
      listeners_.resized_brush(1);
      break;
    case GDK_KEY_space:
      if (drag_) break;
      listeners_.held(true);
      brush_ ? listeners_.painted(share_at(viewport_.middle())) : pick(viewport_.middle());
      listeners_.held(false);
      break;
    default:
      return false;
  }
  return true;
}

void Canvas::pan(Point offset) {
  if (viewport_.fits()) return;
  viewport_.pan(offset);
  viewport_changed();
}

void Canvas::viewport_changed() {
  gtk_widget_queue_draw(area_);
  listeners_.moved();
}

void Canvas::update_cursor(Point at) {
  const char* name = viewport_.fits() ? "default" : "grab";
  if (picking_ || brush_) name = "crosshair";
  if (near_divider(at)) name = "col-resize";
  if (const auto shown = handles(); shown && shown->part_at(at)) name = "pointer";
  if (drag_ == Drag::kHandle || (drag_ == Drag::kPan && !viewport_.fits())) name = "grabbing";
  const Ref<GdkCursor> cursor(gdk_cursor_new_from_name(gtk_widget_get_display(area_), name));
  gdk_window_set_cursor(gtk_widget_get_window(area_), cursor.get());
}

Point Canvas::device_point(double x, double y) const {
  const int factor = gtk_widget_get_scale_factor(area_);
  return {x * factor, y * factor};
}

Point Canvas::share_at(Point at) const {
  const Rect place = viewport_.placement();
  return {(at.x - place.x.begin) / place.x.size(), (at.y - place.y.begin) / place.y.size()};
}

std::optional<Handles> Canvas::handles() const {
  if (!shape_ || brush_) return std::nullopt;
  const Rect place = viewport_.placement();
  const Rect picture = rescaled(shape_->picture, viewport_.image(), place.size())
                           .shifted(place.x.begin, place.y.begin);
  return Handles(shape_->shape, picture, gtk_widget_get_scale_factor(area_));
}

double Canvas::divider_x() const { return std::round(divider_ * viewport_.window().x); }

bool Canvas::near_divider(Point at) const {
  return compare_ == Compare::kSplit &&
         std::abs(at.x - divider_x()) <= kSlack * gtk_widget_get_scale_factor(area_);
}

}  // namespace phasor::ui
