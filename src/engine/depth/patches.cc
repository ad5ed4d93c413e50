#include "engine/depth/patches.h"

#include <algorithm>

namespace phasor::depth {
namespace {

/// Each rectangle costs its area after growing by `overhead`.
std::vector<Rect> enclose(const Rect& area, const std::vector<Rect>& boxes, Size overhead) {
  std::vector<Rect> within;
  Rect whole;
  for (const Rect& box : boxes) {
    if (const Rect part = box & area; !part.empty()) {
      within.push_back(part);
      whole = hull(whole, part);
    }
  }
  if (within.empty()) return {};

  const bool wide = whole.x.size() >= whole.y.size();
  const Range longer = wide ? whole.x : whole.y;
  if (longer.size() <= 4 * std::max(overhead.x, overhead.y)) return {whole};

  const int middle = longer.begin + longer.size() / 2;
  std::vector<Rect> parts;
  std::int64_t cost = 0;
  for (const Range half : {Range{longer.begin, middle}, Range{middle, longer.end}}) {
    for (const Rect& part :
         enclose(wide ? Rect{half, whole.y} : Rect{whole.x, half}, within, overhead)) {
      parts.push_back(part);
      cost += part.grown(overhead).area();
    }
  }
  return cost < whole.grown(overhead).area() ? parts : std::vector{whole};
}

}  // namespace

std::vector<Rect> patches_for(const std::vector<Rect>& boxes, Size margin, const Rect& area) {
  // The fixed cost of one more patch, as pixels added to each side of it. Vectors round its width
  // up, and its margin is read but not written, which costs about half as much as its inside.
  return enclose(area, boxes, {16 + margin.x / 2, 4 + margin.y / 2});
}

}  // namespace phasor::depth
