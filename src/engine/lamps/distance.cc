#include "engine/lamps/distance.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace phasor::lamps {
namespace {

constexpr int kLongestLeap = 32;

/// Along one row alone. Each pass looks twice as far as the last, until no pixel is left that has
/// found no end. `row` and `spare` have kLongestLeap zeros on each side.
void measure_row(const Byte* levels, int width, Byte threshold, Byte farthest, Byte* row,
                 Byte* spare, Byte* out) {
  Byte deepest = 0;
  for (int x = 0; x < width; ++x) {
    row[x] = levels[x] > threshold ? farthest : 0;
    deepest |= row[x];
  }
  for (int leap = 1; deepest == farthest && leap * kStep < farthest; leap *= 2) {
    deepest = 0;
    for (int x = 0; x < width; ++x) {
      const Byte by_leap = std::min(row[x - leap], row[x + leap]) + leap * kStep;
      const Byte nearest = std::min(row[x], by_leap);
      spare[x] = nearest;
      deepest = std::max(deepest, nearest);
    }
    std::swap(row, spare);
  }
  std::copy_n(row, width, out);
}

/// Shortens a row's distances by way of the row next to it.
void relax(const Byte* neighbour, int width, Byte* row) {
  for (int x = 0; x < width; ++x) {
    const Byte straight = neighbour[x] + kStep;
    const Byte diagonal = std::min(neighbour[x - 1], neighbour[x + 1]) + kStep + 1;
    row[x] = std::min(row[x], std::min(straight, diagonal));
  }
}

}  // namespace

BytePlane distance_within(const BytePlane& levels, const Rect& rect, Byte threshold,
                          Byte farthest) {
  assert(farthest <= 128);
  const int left = rect.x.begin;
  const int width = rect.x.size();
  BytePlane distance(rect.grown({1, 1}));
  for (const int y : {rect.y.begin - 1, rect.y.end})
    std::fill_n(distance.at(left - 1, y), width + 2, 0);

  std::vector<Byte> row(width + 2 * kLongestLeap);
  std::vector<Byte> spare(row.size());
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    Byte* out = distance.at(left, y);
    out[-1] = out[width] = 0;
    measure_row(levels.at(left, y), width, threshold, farthest, &row[kLongestLeap],
                &spare[kLongestLeap], out);
    relax(distance.at(left, y - 1), width, out);
  }
  for (int y = rect.y.end - 1; y >= rect.y.begin; --y)
    relax(distance.at(left, y + 1), width, distance.at(left, y));
  return distance;
}

}  // namespace phasor::lamps
