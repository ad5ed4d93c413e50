#include "engine/depth/focus_shape.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

#include "image/plane.h"

namespace phasor::depth {
namespace {

constexpr double kShortest = 1e-3;  // In pixels. Avoids division by zero.

/// Raises a row of depths that starts at pixel (x, y) to the shape's.
void draw_row(const PlacedShape& shape, int x, int y, int width, float* depths) {
  // Counted from the centre's column, so that a pixel's value does not depend on the row's start.
  const int column = static_cast<int>(shape.center.x);
  const Point start = shape.to_shape({column + 0.5, y + 0.5});
  const auto [along, across] = std::pair<float, float>(start.x, start.y);
  const auto [cos, sin] = std::pair<float, float>(shape.direction.x, shape.direction.y);
  const auto per_square = [](double length) { return static_cast<float>(1 / (length * length)); };
  const float inner_x = per_square(shape.half_length);
  const float inner_y = per_square(shape.half_width);
  const float outer_x = per_square(shape.half_length + shape.falloff);
  const float outer_y = per_square(shape.half_width + shape.falloff);
  for (int i = 0; i < width; ++i) {
    const float u = along + cos * (x + i - column);
    const float v = across - sin * (x + i - column);
    // The pixel's distance from the centre, relative to each outline's in the same direction.
    const float inner = std::sqrt(u * u * inner_x + v * v * inner_y);
    const float outer = std::sqrt(u * u * outer_x + v * v * outer_y);
    const float progress = (inner - 1) * outer / std::max(inner - outer, 1e-12F);
    const float t = std::min(std::max(progress, 0.0F), 1.0F);
    depths[i] = std::max(depths[i], 1 - t * t * (3 - 2 * t));
  }
}

}  // namespace

PlacedShape::PlacedShape(const FocusShape& shape, const Rect& extent)
    : center{extent.x.begin + shape.center_x * extent.x.size(),
             extent.y.begin + shape.center_y * extent.y.size()},
      direction{std::cos(shape.angle * std::numbers::pi / 180),
                std::sin(shape.angle * std::numbers::pi / 180)},
      unit(std::min(extent.x.size(), extent.y.size())),
      half_width(std::max(unit * shape.size / 2, kShortest)),
      half_length(shape.band ? std::numeric_limits<double>::infinity()
                             : half_width * shape.stretch),
      falloff(std::max(unit * shape.falloff, kShortest)) {}

Point PlacedShape::to_picture(Point in_shape) const {
  return {center.x + direction.x * in_shape.x - direction.y * in_shape.y,
          center.y + direction.y * in_shape.x + direction.x * in_shape.y};
}

Point PlacedShape::to_shape(Point in_picture) const {
  const double x = in_picture.x - center.x;
  const double y = in_picture.y - center.y;
  return {direction.x * x + direction.y * y, direction.x * y - direction.y * x};
}

FocusShape reframed(FocusShape shape, const Rect& from, const Rect& to) {
  if (from == to) return shape;
  const PlacedShape placed(shape, from);
  const double scale = placed.unit / PlacedShape(shape, to).unit;
  shape.center_x = (placed.center.x - to.x.begin) / to.x.size();
  shape.center_y = (placed.center.y - to.y.begin) / to.y.size();
  shape.size *= scale;
  shape.falloff *= scale;
  return shape;
}

DepthMap depth_of(const FocusShape& shape, const Rect& extent) {
  std::vector<PlacedShape> copies = {{shape, extent}};
  if (shape.wraps) {
    for (const int side : {-1, 1})
      copies.emplace_back(shape, extent).center.x += side * extent.x.size();
  }
  const auto read = [copies](const Rect& rect, const auto& visit) {
    Plane depths(rect);
    for (int y = rect.y.begin; y < rect.y.end; ++y) {
      float* row = depths.view().row(y);
      std::fill_n(row, rect.x.size(), 0);
      for (const PlacedShape& copy : copies) draw_row(copy, rect.x.begin, y, rect.x.size(), row);
    }
    visit(depths.view());
  };
  return {.extent = extent, .read = read, .continuous = true};
}

}  // namespace phasor::depth
