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
  centre_ = {clamp_centre(centre_.x - offset.x / shown.width, shown.width, window_.width),
             clamp_centre(centre_.y - offset.y / shown.height, shown.height, window_.height)};
}

GeglRectangle Viewport::placement() const {
  const Size shown = scaled(image_, scale());
  return {static_cast<int>(std::lround(middle().x - centre_.x * shown.width)),
          static_cast<int>(std::lround(middle().y - centre_.y * shown.height)), shown.width,
          shown.height};
}

Size Viewport::grid() const { return scaled(image_, std::min(scale(), 1.0)); }

GeglRectangle Viewport::visible() const {
  const GeglRectangle place = placement();
  return rescaled({-place.x, -place.y, window_.width, window_.height}, {place.width, place.height},
                  grid());
}

double Viewport::fitting_scale() const {
  return std::min({1.0, 1.0 * window_.width / image_.width, 1.0 * window_.height / image_.height});
}

}  // namespace phasor::ui
