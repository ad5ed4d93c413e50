#include "engine/depth/outlines.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "engine/depth/scan.h"

namespace phasor::depth {
namespace {

constexpr int kRowsInTask = 32;

/// One axis of a plane, as seen from a pixel.
struct Axis {
  std::ptrdiff_t stride;
  Range offsets;  ///< Of the pixels that exist.
};

/// The defocus at the two ends of a slope.
struct Slope {
  float far = 0;
  float near = 0;
  int ahead = 0;  ///< This many next pixels along the axis lie on the same slope.

  float height() const { return near - far; }
};

/// The steep slope along `axis` that has the pixel `at` strictly inside it. It is flat if there is
/// none, or if it is too long to be an outline.
Slope slope_through(const float* at, Axis axis, float steep) {
  if (!axis.offsets.contains({-1, 2})) return {};
  const bool falls = at[axis.stride] < *at;
  if (falls) axis = {-axis.stride, {1 - axis.offsets.end, 1 - axis.offsets.begin}};
  const auto value = [&](int i) { return at[i * axis.stride]; };
  const auto rises_after = [&](int i) {
    const float rise = value(i + 1) - value(i);
    // The last step onto a sharp subject can be of any height. If it did not count, the outline
    // would be sharp in one column and not in the next, and look like a comb.
    return (rise >= steep && rise < kNowhere) || (i >= 0 && rise > 0 && value(i + 1) == 0);
  };
  if (!rises_after(-1) || !rises_after(0)) return {};
  int first = -1;
  int last = 1;
  while (last - first < kWidestOutline && first > axis.offsets.begin && rises_after(first - 1))
    --first;
  while (last - first < kWidestOutline && last + 1 < axis.offsets.end && rises_after(last)) ++last;
  if (last - first == kWidestOutline) return {};
  // A slope that passes through the focus may be another when seen from its other side.
  const bool crosses_focus = value(first) < 0 && value(last) > 0;
  int ahead = falls ? -first - 1 : last - 1;
  for (int i = first + 1; crosses_focus && i < last; ++i) ahead = value(i) == 0 ? 0 : ahead;
  return {value(first), value(last), ahead};
}

struct Hardened {
  float* pixel;
  float defocus;
};

/// Lowers the coverage on the outlines within `rows`, and returns the defocus that they are to get.
std::vector<Hardened> harden_rows(Surface& surface, Range rows, float steep) {
  const View defocus = surface.defocus.view();
  std::vector<Hardened> hardened;
  std::vector<int> columns;
  // The last slope found along the row, and in each column, and the last place that is on it.
  using Known = std::pair<Slope, int>;
  std::vector<Known> in_columns(defocus.rect.x.size(), {{}, rows.begin - 1});
  for (int y = rows.begin; y < rows.end; ++y) {
    find_slopes(defocus, y, steep, columns);
    Known in_row = {{}, defocus.rect.x.begin - 1};
    for (const int x : columns) {
      float* pixel = defocus.at(x, y);
      const auto along = [&](Known& known, int place, std::ptrdiff_t stride, Range range) {
        if (place > known.second) {
          known.first = slope_through(pixel, {stride, range.shifted(-place)}, steep);
          known.second = place + known.first.ahead;
        }
        return known.first;
      };
      const Slope slope = std::ranges::max(
          along(in_row, x, 1, defocus.rect.x),
          along(in_columns[x - defocus.rect.x.begin], y, defocus.stride, defocus.rect.y), {},
          &Slope::height);
      if (slope.height() == 0) continue;
      hardened.push_back({pixel, slope.near});
      *surface.coverage.view().at(x, y) *= (*pixel - slope.far) / slope.height();
    }
  }
  return hardened;
}

}  // namespace

void harden_outlines(Surface& surface, int pitch, const Workers& workers) {
  const std::vector<Range> tasks = cut(surface.defocus.rect().y, kRowsInTask);
  std::vector<std::vector<Hardened>> hardened(tasks.size());
  workers.for_each(static_cast<int>(tasks.size()),
                   [&](int i) { hardened[i] = harden_rows(surface, tasks[i], kSteep * pitch); });
  // Written last, as every slope must be measured on the unchanged map.
  for (const std::vector<Hardened>& pixels : hardened) {
    for (const auto [pixel, defocus] : pixels) *pixel = defocus;
  }
}

}  // namespace phasor::depth
