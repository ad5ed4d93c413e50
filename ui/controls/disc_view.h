// A picture of one blurred light, beside its cross-section. A custom curve is dragged here.
#pragma once

#include <gtk/gtk.h>

#include <optional>
#include <vector>

#include "ui/background_thread.h"
#include "ui/controls/disc.h"
#include "ui/model.h"
#include "ui/surface.h"

namespace phasor::ui {

class DiscView {
 public:
  explicit DiscView(Model& model);

  GtkWidget* widget() const { return row_; }

 private:
  void follow_model();
  void render();
  void draw_picture(cairo_t* cr) const;
  void draw_graph(cairo_t* cr) const;
  bool press(const GdkEventButton& event);
  bool press(const GdkEventKey& event);
  void drag_to(double y);
  void move_handle(double height);

  /// Where the graph puts a distance from the centre, in radii, and a height from 0 to 1.
  Point plot(double distance, double height) const;
  Point handle_position(int index) const;

  Model& model_;
  GtkWidget* picture_;
  GtkWidget* graph_;
  GtkWidget* row_;
  std::optional<settings::Settings> rendered_;
  std::vector<float> section_;
  Surface surface_;
  std::vector<double> handles_;  ///< Heights from 0 to 1. Empty unless the curve is in use.
  int current_ = 0;
  BackgroundThread thread_;
};

}  // namespace phasor::ui
