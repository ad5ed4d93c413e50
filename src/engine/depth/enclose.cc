#include "engine/depth/enclose.h"

namespace phasor::depth {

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

}  // namespace phasor::depth
