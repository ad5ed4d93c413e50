// The widget that shows frames, and that the user zooms, pans and clicks.
#pragma once

#include <gtk/gtk.h>

#include <functional>
#include <optional>

#include "ui/preview/renderer.h"
#include "ui/preview/viewport.h"

namespace phasor::ui {

class Canvas {
 public:
  enum class Compare { kResult, kSplit, kOriginal };

  struct Listeners {
    std::function<void()> moved;        ///< Another part is visible, and needs a frame.
    std::function<void(float)> picked;  ///< The user clicked where the depth map holds this.
  };

  Canvas(Size image, Listeners listeners);

  GtkWidget* widget() const { return area_; }
  const Viewport& viewport() const { return viewport_; }

  /// Until the next frame comes, this one is moved and stretched to follow the viewport.
  void show(Frame frame);
  void compare(Compare mode);
  void allow_picking(bool allowed);

  void fit();
  void zoom_to_actual_size();
  void zoom_step(int direction);

 private:
  enum class Drag { kUndecided, kPan, kDivider };

  void draw(cairo_t* cr) const;
  void paint(cairo_t* cr, cairo_surface_t* surface) const;
  bool handle(const GdkEvent& event);
  void press(Point at);
  void move(Point at);
  void pick(Point at) const;
  void scroll(const GdkEventScroll& event);
  bool press_key(guint key);
  void pan(Point offset);
  void viewport_changed();
  void update_cursor(Point at);

  Point device_point(double x, double y) const;
  double divider_x() const;
  bool near_divider(Point at) const;

  GtkWidget* area_;
  Listeners listeners_;
  Viewport viewport_;
  Frame frame_;
  Compare compare_ = Compare::kResult;
  double divider_ = 0.5;  ///< As a share of the width.
  bool picking_ = false;
  std::optional<Drag> drag_;
  Point dragged_from_;
  double scrolled_ = 0;  ///< Touchpads scroll in fractions of a step.
};

}  // namespace phasor::ui
