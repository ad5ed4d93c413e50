// Which part of an image a window shows: zooming and panning as plain geometry.
#pragma once

#include <optional>

#include "image/geometry.h"

namespace phasor::ui {

/// Window coordinates are device pixels, so 100% is one image pixel to each on any monitor.
class Viewport {
 public:
  explicit Viewport(Size image) : image_(image) {}

  void resize(Size window);

  Size image() const { return image_; }
  void set_image(Size image);

  /// Shows the whole image, at no more than 100%, now and after any resizing.
  void fit();
  bool fits() const { return !scale_; }

  /// Both keep the image's point under `anchor` there, as far as the edges allow.
  void zoom_to(double scale, Point anchor);
  /// To the next power of two or the fit, whichever comes first: in if `direction` is positive.
  void zoom_step(int direction, Point anchor);

  /// Moves the image by `offset`.
  void pan(Point offset);

  double scale() const { return scale_.value_or(fitting_scale()); }
  Size window() const { return window_; }
  Point middle() const { return {window_.x / 2.0, window_.y / 2.0}; }

  /// Where the whole image lies, in window coordinates.
  Rect placement() const;

  /// The size to render the whole image at, and the part of that grid that the window covers.
  Size grid() const;
  Rect visible() const;

 private:
  double fitting_scale() const;

  Size image_;
  Size window_{1, 1};
  std::optional<double> scale_;
  Point centre_{0.5, 0.5};  ///< What the middle of the window shows, as shares of the image.
};

}  // namespace phasor::ui
