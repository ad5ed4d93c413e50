#include "engine/depth/focus_shape.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/plane.h"

namespace phasor::engine {
namespace {

/// How far a point has come from the sharp zone's outline, 0, to that of the full blur, 1.
double progress(const FocusShape& shape, double along, double across) {
  constexpr double kLeast = 1e-6;
  const double width = std::max(shape.size / 2, kLeast);
  const double length = width * shape.stretch;
  const double falloff = std::max(shape.falloff, kLeast);
  if (shape.band) return (std::abs(across) - width) / falloff;
  const double inner = std::hypot(along / length, across / width);
  const double outer = std::hypot(along / (length + falloff), across / (width + falloff));
  return inner <= 1 ? 0 : (inner - 1) * outer / (inner - outer);
}

}  // namespace

DepthMap depth_of(const FocusShape& shape, const Rect& extent) {
  const double side = std::min(extent.x.size(), extent.y.size());
  const double turn = shape.angle * std::numbers::pi / 180;
  const double cos = std::cos(turn) / side;
  const double sin = std::sin(turn) / side;
  const double center_x = extent.x.begin + shape.center_x * extent.x.size() - 0.5;
  const double center_y = extent.y.begin + shape.center_y * extent.y.size() - 0.5;
  return {extent, [=](const Rect& rect, const auto& visit) {
            Plane depths(rect);
            for (int y = rect.y.begin; y < rect.y.end; ++y) {
              for (int x = rect.x.begin; x < rect.x.end; ++x) {
                const double dx = x - center_x;
                const double dy = y - center_y;
                const double t =
                    std::clamp(progress(shape, cos * dx + sin * dy, cos * dy - sin * dx), 0.0, 1.0);
                *depths.view().at(x, y) = static_cast<float>(1 - t * t * (3 - 2 * t));
              }
            }
            visit(depths.view());
          }};
}

}  // namespace phasor::engine
