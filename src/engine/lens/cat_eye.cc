#include "engine/lens/cat_eye.h"

#include <cstdlib>
#include <vector>

#include "image/plane.h"

namespace phasor::lens {
namespace {

constexpr std::size_t kMostWeightsKept = 200'000;

/// The indices of the nodes that have a share in any of `samples`.
Range nodes_for(Range samples, int origin, int spacing) {
  return {floor_div(samples.begin - origin, spacing),
          ceil_div(samples.end - 1 - origin, spacing) + 1};
}

float share_at(int offset, int spacing) {
  return 1 - static_cast<float>(std::abs(offset)) / static_cast<float>(spacing);
}

}  // namespace

void CatEye::apply(std::span<const ConstView> in, std::span<const View> out,
                   const Workers& workers) const {
  for (const View& plane : out) fill(plane, 0);
  const Size origin = lattice_.origin;
  const Size spacing = lattice_.spacing;
  const Range columns = nodes_for(out[0].rect.x, origin.x, spacing.x);
  const Range rows = nodes_for(out[0].rect.y, origin.y, spacing.y);
  // Alternate rows of nodes do not overlap, so they run in parallel. The order of summation is then
  // the same for any area.
  for (const int parity : {0, 1}) {
    const int first = rows.begin + ((rows.begin ^ parity) & 1);
    workers.for_each(ceil_div(rows.end - first, 2), [&](int i) {
      for (int column = columns.begin; column < columns.end; ++column)
        add_node(origin.x + column * spacing.x, origin.y + (first + 2 * i) * spacing.y, in, out,
                 workers.alone());
    });
  }
}

void CatEye::add_node(int x, int y, std::span<const ConstView> in, std::span<const View> out,
                      const Workers& workers) const {
  const Size spacing = lattice_.spacing;
  const Rect rect =
      Rect{{x, x + 1}, {y, y + 1}}.grown({spacing.x - 1, spacing.y - 1}) & out[0].rect;
  Planes blurred = make_planes(static_cast<int>(out.size()), rect);
  convolution_at(x, y)->apply(in, crop_all(blurred, rect), workers);

  std::vector<float> across(rect.x.size());
  for (int i = rect.x.begin - x; float& share : across) share = share_at(i++, spacing.x);
  for (std::size_t p = 0; p < out.size(); ++p) {
    for (int row = rect.y.begin; row < rect.y.end; ++row) {
      const float down = share_at(row - y, spacing.y);
      const float* from = blurred[p].view().row(row);
      float* to = out[p].at(rect.x.begin, row);
      for (std::size_t i = 0; i < across.size(); ++i) to[i] += down * across[i] * from[i];
    }
  }
}

std::shared_ptr<const convolution::Convolution> CatEye::convolution_at(int x, int y) const {
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = recent_.find({x, y}); found != recent_.end()) return found->second;
  }
  kernel::Table table = tabulator_.table(lattice_.barrel_shift(x, y));
  const std::size_t weights = table.weights.size();
  auto convolution = std::make_shared<const convolution::Convolution>(std::move(table), route_);
  const std::scoped_lock lock(mutex_);
  if (recent_.size() * weights > kMostWeightsKept) recent_.clear();
  return recent_[{x, y}] = convolution;
}

}  // namespace phasor::lens
