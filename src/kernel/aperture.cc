#include "kernel/aperture.h"

#include <algorithm>
#include <limits>
#include <numbers>
#include <span>
#include <utility>

#include "kernel/refusal.h"

namespace phasor::kernel {
namespace {

double cross(Point a, Point b) { return a.real() * b.imag() - a.imag() * b.real(); }

/// Where a side crosses a row, and whether it runs down (1) or up (-1).
struct Crossing {
  double x;
  int sense;
};

std::vector<Crossing> crossings(const Outline& outline, double y) {
  std::vector<Crossing> found;
  for (const auto& [from, to] : outline) {
    if ((from.imag() <= y) == (to.imag() <= y)) continue;
    const double t = (y - from.imag()) / (to - from).imag();
    found.push_back({from.real() + t * (to - from).real(), to.imag() > y ? 1 : -1});
  }
  return found;
}

bool is_open(const Outline& outline, Point p) {
  int winding = 0;
  for (const auto [x, sense] : crossings(outline, p.imag())) winding += x < p.real() ? sense : 0;
  return winding != 0;
}

/// The stretches of a row that are open, each from left to right.
std::vector<std::pair<double, double>> open_spans(const Outline& outline, double y) {
  std::vector<Crossing> row = crossings(outline, y);
  std::ranges::sort(row, {}, &Crossing::x);
  std::vector<std::pair<double, double>> spans;
  for (int winding = 0; const auto [x, sense] : row) {
    if (winding == 0) spans.emplace_back(x, x);
    spans.back().second = x;
    winding += sense;
  }
  return spans;
}

/// How far along `side` the others meet it, from 0 to 1 and with both of those.
std::vector<double> meetings(const Segment& side, const Outline& outline) {
  constexpr double kSlop = 1e-7;
  const Point along = side.to - side.from;
  std::vector<double> shares = {0, 1};
  for (const auto& [from, to] : outline) {
    const double sine = cross(along, to - from);
    const double across = cross(from - side.from, along);
    if (sine == 0 || std::abs(2 * across - sine) > std::abs(sine) * (1 + kSlop)) continue;
    const double share = cross(from - side.from, to - from) / sine;
    if (share > kSlop && share < 1 - kSlop) shares.push_back(share);
  }
  std::ranges::sort(shares);
  return shares;
}

/// The parts of sides that have light on one hand only. Where loops overlap, the rest is no edge.
Outline boundary_of(const Outline& outline) {
  constexpr double kProbe = 1e-9;
  Outline boundary;
  std::size_t cuts = 0;
  for (const Segment& side : outline) {
    const std::vector<double> shares = meetings(side, outline);
    cuts += shares.size() - 2;  // Each crossing cuts two sides.
    if (cuts > 2 * kMaxOutlineCrossings) {
      reject(kOutlineProperty,
             "it crosses itself more than " + std::to_string(kMaxOutlineCrossings) + " times");
    }
    const Point along = side.to - side.from;
    const Point aside = along * Point(0, kProbe / std::abs(along));
    for (std::size_t i = 1; i < shares.size(); ++i) {
      const Segment part = {side.from + shares[i - 1] * along, side.from + shares[i] * along};
      const Point middle = (part.from + part.to) / 2.0;
      if (squared(part.to - part.from) > kProbe * kProbe &&
          is_open(outline, middle + aside) != is_open(outline, middle - aside))
        boundary.push_back(part);
    }
  }
  return boundary;
}

struct Moments {
  double area = 0;
  Point first;
};

/// Between the heights of the boundary's corners, spans change linearly, and two rows at Gauss's
/// nodes integrate them exactly.
Moments moments_of(const Outline& outline, const Outline& boundary) {
  std::vector<double> heights;
  for (const auto& [from, to] : boundary) heights.insert(heights.end(), {from.imag(), to.imag()});
  std::ranges::sort(heights);
  Moments moments;
  for (std::size_t i = 1; i < heights.size(); ++i) {
    const double half = (heights[i] - heights[i - 1]) / 2;
    if (half < 1e-12) continue;
    for (const double node : {-std::numbers::inv_sqrt3, std::numbers::inv_sqrt3}) {
      const double y = heights[i] - half + node * half;
      for (const auto& [left, right] : open_spans(outline, y)) {
        moments.area += half * (right - left);
        moments.first += half * (right - left) * Point((left + right) / 2, y);
      }
    }
  }
  return moments;
}

double squared_distance(const Segment& side, Point p) {
  const Point along = side.to - side.from;
  const double share = std::clamp(dot(p - side.from, along) / squared(along), 0.0, 1.0);
  return squared(p - side.from - share * along);
}

/// Sets each point of a square grid, at whole coordinates, to its distance from the boundary.
void measure(const Outline& boundary, int side, std::span<float> distances) {
  constexpr int kCell = 8;
  const auto nearest = [](const Outline& sides, Point p) {
    double least = std::numeric_limits<double>::infinity();
    for (const Segment& one : sides) least = std::min(least, squared_distance(one, p));
    return std::sqrt(least);
  };
  for (int top = 0; top < side; top += kCell) {
    for (int left = 0; left < side; left += kCell) {
      // Few sides can be the nearest to any point of a cell.
      const Point middle(left + kCell / 2.0, top + kCell / 2.0);
      const double limit = nearest(boundary, middle) + kCell * std::numbers::sqrt2;
      Outline candidates;
      std::ranges::copy_if(boundary, std::back_inserter(candidates), [&](const Segment& one) {
        return squared_distance(one, middle) <= limit * limit;
      });
      for (int y = top; y < std::min(top + kCell, side); ++y) {
        for (int x = left; x < std::min(left + kCell, side); ++x)
          distances[y * side + x] = static_cast<float>(nearest(candidates, Point(x, y)));
      }
    }
  }
}

Outline transformed(Outline outline, double scale, Point offset) {
  for (auto& [from, to] : outline) {
    from = from * scale + offset;
    to = to * scale + offset;
  }
  return outline;
}

}  // namespace

Aperture::Aperture(const Outline& outline, double pitch, double margin) {
  constexpr double kMostHalf = 256;
  const Outline boundary = boundary_of(outline);
  const auto [area, first] = moments_of(outline, boundary);
  if (area < 1e-12) reject(kOutlineProperty, "it encloses no area");
  const Point centroid = first / area;
  const double scale = std::sqrt(std::numbers::pi / area);
  double outer = 0;
  for (const auto& [from, to] : boundary)
    outer = std::max({outer, scale * std::abs(from - centroid), scale * std::abs(to - centroid)});
  if (outer > kMaxOuterRadius) {
    reject(kOutlineProperty, "it is too thin or too scattered: it reaches more than " +
                                 std::to_string(kMaxOuterRadius) +
                                 " times as far as a disc of its area does");
  }

  const double density = std::min(1 / pitch, kMostHalf / (outer + margin));
  const int half = static_cast<int>((outer + margin) * density) + 2;
  const int side = 2 * half + 1;
  const Point offset = Point(half, half) - centroid * scale * density;
  std::vector<float> distances(side * side);
  measure(transformed(boundary, scale * density, offset), side, distances);
  for (float& distance : distances) distance /= static_cast<float>(density);
  const Outline on_grid = transformed(outline, scale * density, offset);
  for (int y = 0; y < side; ++y) {
    for (const auto& [left, right] : open_spans(on_grid, y)) {
      const int end = static_cast<int>(std::clamp<double>(std::ceil(right), 0, side));
      for (int x = static_cast<int>(std::clamp<double>(std::ceil(left), 0, side)); x < end; ++x)
        distances[y * side + x] *= -1;
    }
  }
  const double inner = -std::ranges::min(distances);
  field_ = std::make_shared<const Field>(Field{outer, inner, density, half, std::move(distances)});
}

void Aperture::distances(Point start, Point step, std::span<float> values) const {
  for (double i = 0; float& value : values)
    value = static_cast<float>(distance(start + i++ * step));
}

double Aperture::Field::at(Point p) const {
  const double x = p.real() * density + half;
  const double y = p.imag() * density + half;
  if (std::min(x, y) < 0 || std::max(x, y) >= 2 * half) return half / density;
  const int column = static_cast<int>(x);
  const int row = static_cast<int>(y);
  const auto between = [](double a, double b, double share) { return a + share * (b - a); };
  const float* above = &distances[row * (2 * half + 1) + column];
  const float* below = above + 2 * half + 1;
  return between(between(above[0], above[1], x - column), between(below[0], below[1], x - column),
                 y - row);
}

}  // namespace phasor::kernel
