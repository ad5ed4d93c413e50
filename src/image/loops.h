// Walks over rectangles, and filters over squares.
#pragma once

#include <algorithm>
#include <vector>

#include "image/plane.h"

namespace phasor {

inline Rect square_around(int x, int y, int radius) {
  return Rect{{x, x + 1}, {y, y + 1}}.grown({radius, radius});
}

template <typename Visit>
void for_each_point(const Rect& rect, const Visit& visit) {
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    for (int x = rect.x.begin; x < rect.x.end; ++x) visit(x, y);
  }
}

/// Calls `visit` with each longest range of `line` in which `test` holds.
template <typename Test, typename Visit>
void for_each_run(Range line, const Test& test, const Visit& visit) {
  for (int i = line.begin; i < line.end; ++i) {
    const int begin = i;
    while (i < line.end && test(i)) ++i;
    if (i > begin) visit(Range{begin, i});
  }
}

/// Folds into each value of `out` those of `in` within `radius` along both axes, as far as `in`
/// reaches. `in` covers `out`.
template <typename Fold>
void fold_squares(const ConstView& in, int radius, float start, const Fold& fold, const View& out) {
  const Range columns = out.rect.x.grown(radius) & in.rect.x;
  std::vector<float> line(out.rect.x.size() + 2 * radius);
  float* const inside = &line[columns.begin - out.rect.x.begin + radius];
  for (int y = out.rect.y.begin; y < out.rect.y.end; ++y) {
    std::ranges::fill(line, start);
    const Range rows = Range{y, y + 1}.grown(radius) & in.rect.y;
    for (int row = rows.begin; row < rows.end; ++row) {
      std::transform(inside, inside + columns.size(), in.at(columns.begin, row), inside, fold);
    }
    float* const to = out.row(y);
    std::copy_n(line.begin(), out.rect.x.size(), to);
    for (int i = 1; i <= 2 * radius; ++i) {
      std::transform(to, to + out.rect.x.size(), line.begin() + i, to, fold);
    }
  }
}

/// For values from `lowest` to 1.
inline Plane greatest_within(const ConstView& in, int radius, const Rect& rect, float lowest = 0) {
  Plane out(rect);
  fold_squares(
      in, radius, lowest, [](float a, float b) { return std::max(a, b); }, out.view());
  return out;
}

inline Plane least_within(const ConstView& in, int radius, const Rect& rect) {
  Plane out(rect);
  fold_squares(
      in, radius, 1, [](float a, float b) { return std::min(a, b); }, out.view());
  return out;
}

}  // namespace phasor
