#include "engine/depth/hidden.h"

#include "engine/depth/surface.h"
#include "image/loops.h"

namespace phasor::depth {

HiddenSurface::HiddenSurface(const Rect& cell, int planes_of_light)
    : memory_(std::make_unique<float[]>((planes_of_light + 3) * cell.area() + Plane::kSlack)) {
  const auto plane = [&](int p) { return View{&memory_[p * cell.area()], cell, cell.x.size()}; };
  defocus = plane(0);
  coverage = plane(1);
  is_seen = plane(2);
  for (int p = 0; p < planes_of_light; ++p) light.push_back(plane(p + 3));
  fill(defocus, kNowhere);
}

HiddenSurface& hidden_at(HiddenCells& cells, int x, int y, int planes_of_light) {
  std::unique_ptr<HiddenSurface>& hidden = cells.at(x, y);
  if (!hidden) {
    hidden = std::make_unique<HiddenSurface>(
        square_around(x, y, 0).rounded_out({kCellSide, kCellSide}), planes_of_light);
  }
  return *hidden;
}

}  // namespace phasor::depth
