#include "image/geometry.h"

#include <cmath>

namespace phasor {
namespace {

std::vector<Rect> product(const std::vector<Range>& columns, const std::vector<Range>& rows) {
  std::vector<Rect> rects;
  rects.reserve(columns.size() * rows.size());
  for (const Range y : rows) {
    for (const Range x : columns) rects.push_back({x, y});
  }
  return rects;
}

}  // namespace

Rect hull(const Rect& a, const Rect& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  return {{std::min(a.x.begin, b.x.begin), std::max(a.x.end, b.x.end)},
          {std::min(a.y.begin, b.y.begin), std::max(a.y.end, b.y.end)}};
}

std::vector<Rect> frame(const Rect& outer, const Rect& inner) {
  const Rect hole = outer & inner;
  std::vector<Rect> sides = {outer};
  if (!hole.empty()) {
    sides = {{outer.x, {outer.y.begin, hole.y.begin}},
             {outer.x, {hole.y.end, outer.y.end}},
             {{outer.x.begin, hole.x.begin}, hole.y},
             {{hole.x.end, outer.x.end}, hole.y}};
  }
  std::erase_if(sides, [](const Rect& side) { return side.empty(); });
  return sides;
}

std::vector<Range> cut(Range range, int pitch) {
  std::vector<Range> parts;
  for (int begin = range.begin; begin < range.end; begin = parts.back().end) {
    parts.push_back({begin, std::min((floor_div(begin, pitch) + 1) * pitch, range.end)});
  }
  return parts;
}

std::vector<Rect> cut(const Rect& rect, Size pitch) {
  return product(cut(rect.x, pitch.x), cut(rect.y, pitch.y));
}

std::vector<Range> share_out(Range range, int length, int alignment) {
  const int count = ceil_div(range.size(), std::max(length, alignment));
  std::vector<Range> parts;
  for (int i = 1, begin = range.begin; i <= count; ++i) {
    const int even = range.begin + static_cast<int>(std::int64_t{range.size()} * i / count);
    const int end = i == count ? even : floor_div(even + alignment / 2, alignment) * alignment;
    if (const Range part = Range{begin, end} & range; !part.empty()) {
      parts.push_back(part);
      begin = part.end;
    }
  }
  return parts;
}

std::vector<Rect> share_out(const Rect& rect, Size size, Size alignment) {
  return product(share_out(rect.x, size.x, alignment.x), share_out(rect.y, size.y, alignment.y));
}

Size scaled(Size size, double scale) {
  const auto side = [scale](int length) { return std::max<int>(1, std::lround(length * scale)); };
  return {side(size.x), side(size.y)};
}

Rect rescaled(const Rect& area, Size from, Size to) {
  const auto axis = [](Range range, int before, int after) {
    return Range{static_cast<int>(std::floor(1.0 * range.begin * after / before)),
                 static_cast<int>(std::ceil(1.0 * range.end * after / before))};
  };
  return {axis(area.x, from.x, to.x), axis(area.y, from.y, to.y)};
}

}  // namespace phasor
