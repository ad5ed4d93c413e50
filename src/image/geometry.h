// Ranges and rectangles of pixels. A rectangle is two ranges, as the blur treats each axis alone.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace phasor {

/// Division that rounds down for negative numbers too, so that grids are even across the origin.
constexpr int floor_div(int a, int b) { return a / b - (a % b < 0 ? 1 : 0); }
constexpr int ceil_div(int a, int b) { return -floor_div(-a, b); }

/// begin ≤ i < end.
struct Range {
  int begin = 0;
  int end = 0;

  int size() const { return std::max(end - begin, 0); }
  bool empty() const { return end <= begin; }
  bool contains(Range other) const { return begin <= other.begin && other.end <= end; }
  Range grown(int margin) const { return {begin - margin, end + margin}; }
  Range shifted(int offset) const { return {begin + offset, end + offset}; }
  /// The cells, `pitch` long each, that the range touches.
  Range cells(int pitch) const { return {floor_div(begin, pitch), ceil_div(end, pitch)}; }
  Range scaled(int pitch) const { return {begin * pitch, end * pitch}; }

  bool operator==(const Range&) const = default;
};

inline Range operator&(Range a, Range b) {
  return {std::max(a.begin, b.begin), std::min(a.end, b.end)};
}

struct Size {
  int x = 0;
  int y = 0;

  bool operator==(const Size&) const = default;
};

struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

struct Rect {
  Range x;
  Range y;

  Size size() const { return {x.size(), y.size()}; }
  std::int64_t area() const { return std::int64_t{x.size()} * y.size(); }
  bool empty() const { return x.empty() || y.empty(); }
  bool contains(const Rect& other) const { return x.contains(other.x) && y.contains(other.y); }
  Rect grown(Size margin) const { return {x.grown(margin.x), y.grown(margin.y)}; }
  Rect shifted(int dx, int dy) const { return {x.shifted(dx), y.shifted(dy)}; }
  Rect cells(int pitch) const { return {x.cells(pitch), y.cells(pitch)}; }
  Rect scaled(int pitch) const { return {x.scaled(pitch), y.scaled(pitch)}; }
  /// The whole tiles of a grid that it touches.
  Rect rounded_out(Size tile) const {
    return {x.cells(tile.x).scaled(tile.x), y.cells(tile.y).scaled(tile.y)};
  }
  Rect transposed() const { return {y, x}; }

  bool operator==(const Rect&) const = default;
};

inline Rect operator&(const Rect& a, const Rect& b) { return {a.x & b.x, a.y & b.y}; }

/// With its corner at (0, 0).
inline Rect rect_of(Size size) { return {{0, size.x}, {0, size.y}}; }

/// The smallest rectangle that holds both.
Rect hull(const Rect& a, const Rect& b);

/// What lies in `outer` but not in `inner`, as up to four rectangles.
std::vector<Rect> frame(const Rect& outer, const Rect& inner);

/// Cuts at every multiple of `pitch`.
std::vector<Range> cut(Range range, int pitch);
std::vector<Rect> cut(const Rect& rect, Size pitch);

/// Cuts into the fewest parts of about `length` or less, about equal, at multiples of `alignment`.
std::vector<Range> share_out(Range range, int length, int alignment = 1);
std::vector<Rect> share_out(const Rect& rect, Size size, Size alignment);

/// `size` times `scale`, in whole pixels and never empty.
Size scaled(Size size, double scale);

inline double scale_between(Size from, Size to) { return 1.0 * (to.x + to.y) / (from.x + from.y); }

/// The pixels that `area` touches when a picture of size `from` is stretched to `to`.
Rect rescaled(const Rect& area, Size from, Size to);

}  // namespace phasor
