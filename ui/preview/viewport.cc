#include "ui/preview/viewport.h"

#include <algorithm>
#include <cmath>

namespace phasor::ui {
namespace {

constexpr double kLargestScale = 8;

/// Centres an image that is smaller than the window, and leaves no gap beside a larger one.
double clamp_centre(double centre, int shown, int window) {
  const double half = std::min(0.5 * window / shown, 0.5);
  return std::clamp(centre, half, 1 - half);
}

}  // namespace

void Viewport::resize(Size window) {
  window_ = window;
  pan({});
}

void Viewport::set_image(Size image) {
  image_ = image;
  pan({});
}

void Viewport::fit() {
  scale_.reset();
  pan({});
}

void Viewport::zoom_to(double scale, Point anchor) {
  const Point offset{anchor.x - middle().x, anchor.y - middle().y};
  const double growth = scale / this->scale();
  scale_ = scale;
  pan({offset.x * (1 - growth), offset.y * (1 - growth)});
}

void Viewport::zoom_step(int direction, Point anchor) {
  const double level = std::log2(scale());
  const double next = std::exp2(direction > 0 ? std::floor(level) + 1 : std::ceil(level) - 1);
  if (next <= fitting_scale()) return fit();
  zoom_to(std::min(next, kLargestScale), anchor);
}

void Viewport::pan(Point offset) {
  const Size shown = scaled(image_, scale());
  centre_ = {clamp_centre(centre_.x - offset.x / shown.x, shown.x, window_.x),
             clamp_centre(centre_.y - offset.y / shown.y, shown.y, window_.y)};
}

Rect Viewport::placement() const {
  const Size shown = scaled(image_, scale());
  const int left = std::lround(middle().x - centre_.x * shown.x);
  const int top = std::lround(middle().y - centre_.y * shown.y);
  return rect_of(shown).shifted(left, top);
}

Size Viewport::grid() const { return scaled(image_, std::min(scale(), 1.0)); }

Rect Viewport::visible() const {
  const Rect place = placement();
  return rescaled(rect_of(window_).shifted(-place.x.begin, -place.y.begin), place.size(), grid());
}

double Viewport::fitting_scale() const {
  return std::min({1.0, 1.0 * window_.x / image_.x, 1.0 * window_.y / image_.y});
}

}  // namespace phasor::ui
