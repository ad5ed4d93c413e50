#include "engine/brush/stroke.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/brush/edges.h"
#include "image/loops.h"

namespace phasor::brush {
namespace {

// In radii.
constexpr double kLongestStep = 0.5;  ///< The colour under the brush is taken anew this often.
constexpr double kCoreRadius = 0.1;   ///< And from this much of it.

Rect around(Point point, double radius) {
  return square_around(static_cast<int>(std::floor(point.x)), static_cast<int>(std::floor(point.y)),
                       static_cast<int>(std::ceil(radius)));
}

double distance_to_segment(Point point, Point from, Point to) {
  const Point along = {to.x - from.x, to.y - from.y};
  const Point offset = {point.x - from.x, point.y - from.y};
  const double length_squared = std::max(along.x * along.x + along.y * along.y, 1e-12);
  const double t = std::clamp((offset.x * along.x + offset.y * along.y) / length_squared, 0.0, 1.0);
  const Point rest = {offset.x - t * along.x, offset.y - t * along.y};
  return std::sqrt(rest.x * rest.x + rest.y * rest.y);
}

std::uint8_t to_byte(float value) { return static_cast<std::uint8_t>(std::lrint(value)); }

}  // namespace

Stroke::Stroke(const Strokes& before, const Brush& brush, Source photo)
    : before_(before),
      after_(before),
      coverage_(before.extent().size()),
      brush_(brush),
      photo_(std::move(photo)),
      radius_(
          std::max(brush.size / 2 * std::max(before.extent().x.end, before.extent().y.end), 1.0)) {}

void Stroke::move(Point to) {
  const Size grid = before_.extent().size();
  const Point end = {to.x * grid.x, to.y * grid.y};
  const Point start = std::exchange(last_, end).value_or(end);
  const double length = std::hypot(end.x - start.x, end.y - start.y);
  const int steps = 1 + static_cast<int>(length / (kLongestStep * radius_));
  const auto after = [&](double step) {
    return Point{std::lerp(start.x, end.x, step / steps), std::lerp(start.y, end.y, step / steps)};
  };
  for (int i = 0; i < steps; ++i) paint(after(i), after(i + 1));
}

void Stroke::paint(Point from, Point to) {
  const Rect rect = hull(around(from, radius_ + 1), around(to, radius_ + 1)) & before_.extent();
  if (rect.empty()) return;
  std::optional<Plane> reach;
  if (brush_.stops_at_edges) {
    const Rect core = around(to, kCoreRadius * radius_) & rect;
    if (core.empty()) return;
    reach = reachable_from(core, copy_of(photo_, rect).view());
  }

  const double fade = std::max(brush_.softness * radius_, 1.0);
  coverage_.set(rect, [&](int x, int y) {
    const double inside = radius_ + 0.5 - distance_to_segment({x + 0.5, y + 0.5}, from, to);
    const auto t = static_cast<float>(std::clamp(inside / fade, 0.0, 1.0));
    const float share = t * t * (3 - 2 * t) * (reach ? *reach->view().at(x, y) : 1);
    return Mark{std::max(coverage_.at(x, y).sharp, to_byte(255 * share))};
  });
  after_.set(rect, [&](int x, int y) {
    return under_paint(before_.at(x, y), coverage_.at(x, y).sharp / 255.0F);
  });
}

Mark Stroke::under_paint(Mark mark, float coverage) const {
  const float sharp = brush_.tool == Tool::kFocus ? 255 : 0;
  const auto blur = static_cast<float>(brush_.tool == Tool::kBlur ? 255 * brush_.amount : 0);
  return {to_byte(mark.sharp + coverage * (sharp - mark.sharp)),
          to_byte(mark.blur + coverage * (blur - mark.blur))};
}

}  // namespace phasor::brush
