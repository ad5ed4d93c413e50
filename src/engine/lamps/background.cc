#include "engine/lamps/background.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace phasor::lamps {
namespace {

constexpr auto kLesser = [](Byte a, Byte b) { return std::min(a, b); };
constexpr auto kGreater = [](Byte a, Byte b) { return std::max(a, b); };

struct Reduced {
  BytePlane mean;  ///< Of the lightness.
  BytePlane peak;
};

Reduced reduce(const Levels& levels, const Rect& rect, int side) {
  Reduced cells = {BytePlane(rect.cells(side)), BytePlane(rect.cells(side))};
  const int width = rect.x.size();
  const std::vector<Range> columns = cut(rect.x, side);
  for (const Range rows : cut(rect.y, side)) {
    std::vector<std::uint16_t> sums(width);
    std::vector<Byte> peaks(width);
    for (int y = rows.begin; y < rows.end; ++y) {
      std::transform(sums.begin(), sums.end(), levels.lightness.at(rect.x.begin, y), sums.begin(),
                     std::plus());
      std::transform(peaks.begin(), peaks.end(), levels.peak.at(rect.x.begin, y), peaks.begin(),
                     kGreater);
    }
    Byte* mean = cells.mean.at(cells.mean.rect().x.begin, floor_div(rows.begin, side));
    Byte* peak = cells.peak.at(cells.peak.rect().x.begin, floor_div(rows.begin, side));
    for (const Range cell : columns) {
      int sum = 0;
      Byte highest = 0;
      for (int x = cell.begin - rect.x.begin; x < cell.end - rect.x.begin; ++x) {
        sum += sums[x];
        highest = std::max(highest, peaks[x]);
      }
      *mean++ = sum / (cell.size() * rows.size());
      *peak++ = highest;
    }
  }
  return cells;
}

/// What `pick` leaves of all values within `reach` along both axes.
template <typename Pick>
BytePlane extreme_within(const BytePlane& plane, int reach, const Pick& pick) {
  const Rect rect = plane.rect();
  const int width = rect.x.size();
  BytePlane result(rect);
  std::vector<Byte> padded(width + 2 * reach);
  Byte* down = &padded[reach];
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    std::copy_n(plane.at(rect.x.begin, y), width, down);
    const Range rows = Range{y, y + 1}.grown(reach) & rect.y;
    for (int other = rows.begin; other < rows.end; ++other)
      std::transform(down, down + width, plane.at(rect.x.begin, other), down, pick);
    std::fill_n(down - reach, reach, down[0]);
    std::fill_n(down + width, reach, down[width - 1]);
    Byte* out = result.at(rect.x.begin, y);
    std::copy_n(down, width, out);
    for (int dx = -reach; dx <= reach; ++dx) std::transform(out, out + width, down + dx, out, pick);
  }
  return result;
}

}  // namespace

BytePlane background_of(const Levels& levels, const Rect& area, const Opening& opening) {
  const int side = opening.cell;
  const int apron = 2 * opening.reach + 1;
  const Reduced cells =
      reduce(levels, area.cells(side).grown({apron, apron}).scaled(side) & levels.rect(), side);
  const BytePlane opened = extreme_within(extreme_within(cells.mean, opening.reach, kLesser),
                                          opening.reach + 1, kGreater);
  const BytePlane peak = extreme_within(cells.peak, opening.reach + 1, kGreater);

  BytePlane background(area);
  const std::vector<Range> columns = cut(area.x, side);
  for (const Range rows : cut(area.y, side)) {
    const int j = floor_div(rows.begin, side);
    for (int i = floor_div(area.x.begin, side); const Range cell : columns) {
      std::fill_n(background.at(cell.begin, rows.begin), cell.size(),
                  *peak.at(i, j) == kBeyondWhite ? kWhite : *opened.at(i, j));
      ++i;
    }
    for (int y = rows.begin + 1; y < rows.end; ++y)
      std::copy_n(background.at(area.x.begin, y - 1), area.x.size(),
                  background.at(area.x.begin, y));
  }
  return background;
}

}  // namespace phasor::lamps
