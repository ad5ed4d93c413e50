#include "ui/preview/handles.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ui/preview/marks.h"
#include "ui/surface.h"

namespace phasor::ui {
namespace {

// In logical pixels.
constexpr double kKnobRadius = 5;
constexpr double kKnobReach = 11;
constexpr double kLineReach = 5;
constexpr double kShortestArm = 64;

constexpr double kTurn = 2 * std::numbers::pi;

}  // namespace

Handles::Handles(const depth::FocusShape& shape, const Rect& picture, double pixel)
    : shape_(shape), picture_(picture), pixel_(pixel), placed_(shape, picture) {}

std::vector<Handles::Knob> Handles::knobs() const {
  std::vector<Knob> all{{Part::kCenter, place(0, 0)}, {Part::kAngle, place(arm_length(), 0)}};
  for (const double side : {-1, 1}) {
    if (!shape_.band) all.push_back({Part::kLength, place(side * placed_.half_length, 0)});
    all.push_back({Part::kSize, place(0, side * placed_.half_width)});
    all.push_back({Part::kFalloff, place(0, side * (placed_.half_width + placed_.falloff))});
  }
  return all;
}

std::optional<Handles::Part> Handles::part_at(Point point) const {
  std::optional<Part> nearest;
  double reach = kKnobReach * pixel_;
  const auto consider = [&](Part part, double distance) {
    if (distance > reach) return;
    reach = distance + 0.5;
    nearest = part;
  };
  for (const auto& [part, at] : knobs()) consider(part, std::hypot(point.x - at.x, point.y - at.y));
  if (nearest || !shape_.band) return nearest;

  reach = kLineReach * pixel_;
  const double beyond = std::abs(placed_.to_shape({point.x, point.y}).y) - placed_.half_width;
  consider(Part::kSize, std::abs(beyond));
  consider(Part::kFalloff, std::abs(beyond - placed_.falloff));
  return nearest;
}

depth::FocusShape Handles::dragged(Part part, Point to, bool snap) const {
  const auto [along, across] = placed_.to_shape({to.x, to.y});
  depth::FocusShape shape = shape_;
  switch (part) {
    case Part::kCenter:
      shape.center_x = (to.x - picture_.x.begin) / picture_.x.size();
      shape.center_y = (to.y - picture_.y.begin) / picture_.y.size();
      break;
    case Part::kAngle:
      shape.angle = std::atan2(to.y - placed_.center.y, to.x - placed_.center.x) * 360 / kTurn;
      if (snap) shape.angle = 15 * std::round(shape.angle / 15);
      break;
    case Part::kLength:
      shape.stretch = std::abs(along) / std::max(placed_.half_width, 1.0);
      break;
    case Part::kSize:
      shape.size = 2 * std::abs(across) / placed_.unit;
      if (shape.band || shape_.size == 0) break;
      shape.stretch = placed_.half_length / std::max(std::abs(across), 1.0);
      break;
    case Part::kFalloff:
      shape.falloff = (std::abs(across) - placed_.half_width) / placed_.unit;
      break;
  }
  return shape;
}

void Handles::draw(cairo_t* cr) const {
  cairo_save(cr);
  cairo_rectangle(cr, picture_.x.begin, picture_.y.begin, picture_.x.size(), picture_.y.size());
  cairo_clip(cr);
  trace(cr, 0);
  stroke(cr, pixel_);
  const double dash = 6 * pixel_;
  cairo_set_dash(cr, &dash, 1, 0);
  trace(cr, placed_.falloff);
  stroke(cr, pixel_);
  cairo_restore(cr);

  line_to(cr, place(shape_.band ? 0 : placed_.half_length, 0));
  line_to(cr, place(arm_length(), 0));
  stroke(cr, pixel_);
  for (const auto& [part, at] : knobs()) {
    // Knobs that move or turn the shape are round, and those that resize it are square.
    if (part == Part::kCenter || part == Part::kAngle) {
      cairo_arc(cr, at.x, at.y, (kKnobRadius + 1) * pixel_, 0, kTurn);
    } else {
      const double half = (kKnobRadius - 1) * pixel_;
      cairo_rectangle(cr, at.x - half, at.y - half, 2 * half, 2 * half);
    }
    cairo_set_source_rgba(cr, 1, 1, 1, part == Part::kCenter ? 0.2 : 0.9);
    cairo_fill_preserve(cr);
    stroke(cr, pixel_);
  }
}

Point Handles::place(double along, double across) const {
  const auto [x, y] = placed_.to_picture({along, across});
  return {x, y};
}

double Handles::arm_length() const {
  return shape_.band
             ? 2 * kShortestArm * pixel_
             : std::max(placed_.half_length + 3 * kKnobReach * pixel_, kShortestArm * pixel_);
}

void Handles::trace(cairo_t* cr, double beyond) const {
  const double width = placed_.half_width + beyond;
  if (shape_.band) {
    const double length = picture_.x.size() + picture_.y.size();
    for (const double across : {-width, width}) {
      cairo_new_sub_path(cr);
      line_to(cr, place(-length, across));
      line_to(cr, place(length, across));
    }
    return;
  }
  // Cairo's own arcs would need a scale, which must not be 0.
  constexpr int kSides = 256;
  for (int i = 0; i <= kSides; ++i) {
    const double angle = kTurn * i / kSides;
    line_to(cr, place((placed_.half_length + beyond) * std::cos(angle), width * std::sin(angle)));
  }
}

}  // namespace phasor::ui
