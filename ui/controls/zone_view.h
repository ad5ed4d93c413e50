// The sharp zone, as a range with two ends over a histogram of the depth.
#pragma once

#include <gtk/gtk.h>

#include <optional>

#include "ui/model.h"

namespace phasor::ui {

/// Near is on the left. Dragging an end moves that, and dragging elsewhere moves the whole zone.
class ZoneView {
 public:
  explicit ZoneView(Model& model);

  GtkWidget* widget() const { return area_; }

 private:
  struct Zone {
    double farthest;
    double nearest;
  };

  /// A drag, with the zone as it was when that began.
  struct Drag {
    Zone zone;
    double Zone::*end;  ///< Null for the whole zone.
    double grip;        ///< From the zone's middle to the pointer.
  };

  Zone zone() const;
  void set_zone(Zone zone);
  void draw(cairo_t* cr) const;
  void draw_caption(cairo_t* cr, const char* text, bool at_right) const;
  bool handle(const GdkEvent& event);
  void press(double x);
  void drag_to(double x);
  double Zone::*end_at(double x) const;

  double x_of(double depth) const;
  double depth_at(double x) const;

  Model& model_;
  GtkWidget* area_ = gtk_drawing_area_new();
  std::optional<Drag> drag_;
};

}  // namespace phasor::ui
