// The brush in the user's hand. It turns drags over the preview into the model's strokes, and knows
// nothing of widgets.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "engine/brush/stroke.h"
#include "image/tile_cache.h"
#include "ui/model.h"

namespace phasor::ui {

class Retoucher {
 public:
  // As shares of the picture's longer side.
  static constexpr double kSmallestBrush = 0.001;
  static constexpr double kLargestBrush = 0.2;

  explicit Retoucher(Model& model) : model_(model) {}

  /// Whether a drag paints.
  bool is_active() const { return is_active_; }
  void set_active(bool active);

  /// Until the user sets its amount, that matches the blur of the background.
  brush::Brush brush() const;
  void edit(const std::function<void(brush::Brush&)>& change);
  /// Makes the brush a step larger, or smaller if `direction` is negative.
  void resize(int direction);

  /// The radius of the outline that follows the pointer, in the picture's pixels.
  double radius() const;

  /// Starts a stroke, or goes on with it, or marks a disc. `point` is in shares of the drawable's
  /// width and height.
  void paint_to(Point point);
  void end_stroke();

  /// Calls `observer` now, and whenever the brush is changed, taken up or put down.
  void observe(std::function<void()> observer);

 private:
  /// The picture on the strokes' grid.
  Source guide(const Drawable& drawable, const Rect& grid);
  void mark_disc(const Drawable& drawable, Point at);
  void notify();

  Model& model_;
  bool is_active_ = false;
  brush::Brush brush_;
  bool has_own_amount_ = false;
  std::optional<brush::Stroke> stroke_;
  bool has_marked_ = false;  ///< Since the button went down.
  /// What the tiles were made of, and for.
  std::pair<GeglBuffer*, Rect> guided_by_;
  std::shared_ptr<TileCache<Plane>> guide_;
  std::vector<std::function<void()>> observers_;
};

}  // namespace phasor::ui
