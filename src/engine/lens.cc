#include "engine/lens.h"

#include "engine/grid.h"

namespace phasor::engine {

Size Lens::margin() const {
  return {Grid(kernel, radius_x()).margin(), Grid(kernel, radius_y()).margin()};
}

kernel::Kernel Lens::kernel_within(const Rect& extent) const {
  // From any pixel, some corner is at least half a diagonal away.
  const double diagonal = std::hypot(extent.x.size() / radius_x(), extent.y.size() / radius_y());
  const bool may_fit_in_hole = border == Border::kContain && diagonal < 2.5;
  return may_fit_in_hole ? kernel::with_lit_centre(kernel) : kernel;
}

}  // namespace phasor::engine
