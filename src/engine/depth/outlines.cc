#include "engine/depth/outlines.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "engine/depth/scan.h"

namespace phasor::engine {
namespace {

constexpr int kRowsInTask = 32;

/// The defocus at the two ends of a slope, and the steps from one to the other.
struct Slope {
  float far = 0;
  float near = 0;
  int length = 0;

  float height() const { return near - far; }
};

/// The steep slope that has the pixel `at` strictly inside it, along an axis on which the pixels
/// lie `stride` apart and those at `offsets` exist. It is flat if there is none, or if it is too
/// long.
Slope slope_through(const float* at, std::ptrdiff_t stride, Range offsets, float steep) {
  if (!offsets.contains({-1, 2})) return {};
  const float sign = at[stride] > *at ? 1 : -1;
  const auto rises_after = [&](int i) {
    const float rise = sign * (at[(i + 1) * stride] - at[i * stride]);
    return rise >= steep && rise < kNowhere;
  };
  if (!rises_after(-1) || !rises_after(0)) return {};
  int first = -1;
  int last = 1;
  while (last - first < kWidestOutline && first > offsets.begin && rises_after(first - 1)) --first;
  while (last - first < kWidestOutline && last + 1 < offsets.end && rises_after(last)) ++last;
  if (last - first == kWidestOutline) return {};
  const auto [far, near] = std::minmax(at[first * stride], at[last * stride]);
  return {far, near, last - first};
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
  for (int y = rows.begin; y < rows.end; ++y) {
    find_jumps(defocus, y, steep, columns);
    for (const int x : columns) {
      float* pixel = defocus.at(x, y);
      const Slope slope =
          std::ranges::max(slope_through(pixel, 1, defocus.rect.x.shifted(-x), steep),
                           slope_through(pixel, defocus.stride, defocus.rect.y.shifted(-y), steep),
                           {}, &Slope::height);
      if (slope.length == 0) continue;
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
  // Only now, as each slope has to be measured as it was.
  for (const std::vector<Hardened>& pixels : hardened) {
    for (const auto [pixel, defocus] : pixels) *pixel = defocus;
  }
}

}  // namespace phasor::engine
