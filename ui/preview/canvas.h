// The widget that shows frames, and that the user zooms, pans, clicks, paints and drags handles in.
#pragma once

#include <gtk/gtk.h>

#include <functional>
#include <optional>

#include "ui/preview/handles.h"
#include "ui/preview/renderer.h"
#include "ui/preview/viewport.h"

namespace phasor::ui {

class Canvas {
 public:
  enum class Compare { kResult, kSplit, kOriginal };

  struct Listeners {
    std::function<void()> moved;        ///< Another part is visible, and needs a frame.
    std::function<void(Point)> picked;  ///< The user clicked at these shares of the image.
    std::function<void(const depth::FocusShape&)> reshaped;
    std::function<void(Point)> painted;      ///< The brush is down at these shares of the image.
    std::function<void(int)> resized_brush;  ///< Upwards, if positive.
    std::function<void(bool)> held;          ///< A button went down, or up again.
  };

  /// A shape, and the pixels of the image that it lies on.
  struct Shape {
    depth::FocusShape shape;
    Rect picture;
  };

  struct Brush {
    double radius;  ///< In the image's pixels.
    double softness;
  };

  Canvas(Size image, Listeners listeners);

  GtkWidget* widget() const { return area_; }
  const Viewport& viewport() const { return viewport_; }

  /// Until the next frame comes, this one is moved and stretched to follow the viewport.
  void show(Frame frame);
  void compare(Compare mode);
  void set_image(Size image);
  void allow_picking(bool allowed);
  /// Gives the shape handles. A click then moves its centre.
  void show_handles(const std::optional<Shape>& shape);
  /// `point` is in shares of the image.
  void mark_focus(const std::optional<Point>& point);
  /// While there is a brush, the first button paints, and no handle or mark is in its way.
  void hold_brush(const std::optional<Brush>& brush);

  void fit();
  void zoom_to_actual_size();
  void zoom_step(int direction);

 private:
  enum class Drag { kUndecided, kPan, kDivider, kHandle, kPaint };

  void draw(cairo_t* cr) const;
  void paint(cairo_t* cr, const Surface& surface) const;
  bool handle(const GdkEvent& event);
  void press(Point at, guint button);
  void release(Point at, guint button);
  void move(Point at, bool shift);
  void pick(Point at) const;
  void scroll(const GdkEventScroll& event);
  bool press_key(guint key);
  void pan(Point offset);
  void viewport_changed();
  void update_cursor(Point at);

  Point device_point(double x, double y) const;
  Point share_at(Point at) const;
  std::optional<Handles> handles() const;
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
  guint button_ = 0;  ///< That of the drag.
  Point dragged_from_;
  std::optional<Point> pointer_;  ///< While it is over the canvas.
  std::optional<Point> focus_;
  std::optional<Brush> brush_;
  std::optional<Shape> shape_;
  /// As they were when the drag began, so that rounding does not add up along the way.
  std::optional<Handles> grabbed_;
  Handles::Part part_ = Handles::Part::kCenter;
  double scrolled_ = 0;  ///< Touchpads scroll in fractions of a step.
};

}  // namespace phasor::ui
