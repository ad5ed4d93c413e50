// The outlines of a band or an ellipse in the preview, and the knobs that change it.
#pragma once

#include <cairo.h>

#include <optional>
#include <vector>

#include "engine/depth/focus_shape.h"

namespace phasor::ui {

/// Points are in the window's device pixels.
class Handles {
 public:
  enum class Part { kCenter, kAngle, kLength, kSize, kFalloff };

  struct Knob {
    Part part;
    Point at;
  };

  /// `picture` is what the shape lies on. `pixel` is the size of a logical pixel.
  Handles(const depth::FocusShape& shape, const Rect& picture, double pixel);

  /// Where two coincide, the later one is on top, and dragging it away uncovers the other.
  std::vector<Knob> knobs() const;

  /// A knob, or a line of a band.
  std::optional<Part> part_at(Point point) const;

  /// The shape with that part at `to`. It may lie outside the settings' ranges. With `snap`, an
  /// angle is a multiple of 15°.
  depth::FocusShape dragged(Part part, Point to, bool snap = false) const;

  void draw(cairo_t* cr) const;

 private:
  Point place(double along, double across) const;
  double arm_length() const;
  /// Adds the outline that lies `beyond` the sharp zone to the path.
  void trace(cairo_t* cr, double beyond) const;

  depth::FocusShape shape_;
  Rect picture_;
  double pixel_;
  depth::PlacedShape placed_;
};

}  // namespace phasor::ui
