#include "engine/lens/cat_eye.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <vector>

#include "engine/convolution/direct.h"
#include "image/loops.h"
#include "image/plane.h"

namespace phasor::lens {
namespace {

/// The indices of the nodes that have a share in any of `samples`.
Range nodes_for(Range samples, int origin, int spacing) {
  return {floor_div(samples.begin - origin, spacing),
          ceil_div(samples.end - 1 - origin, spacing) + 1};
}

float share_at(int offset, int spacing) {
  return 1 - static_cast<float>(std::abs(offset)) / static_cast<float>(spacing);
}

/// The side of the tiles within which a blended kernel is constant. A power of two, so that they
/// line up with vectors and with the tiles that are asked for.
int step_for(int spacing) {
  constexpr int kVectors = 32;
  return static_cast<int>(
      std::bit_floor<unsigned>(std::max(spacing / 2, std::min(spacing, kVectors))));
}

}  // namespace

void CatEye::apply(std::span<const ConstView> in, std::span<const View> out,
                   const Workers& workers) const {
  const Size origin = nodes_.lattice().origin;
  const Size spacing = nodes_.lattice().spacing;
  if (blend_ == Blend::kKernels) {
    const Size step = {step_for(spacing.x), step_for(spacing.y)};
    return workers.for_each_of(cut(out[0].rect, step), [&](const Rect& tile) {
      const Rect whole = tile.rounded_out(step);
      const kernel::Table table = table_at(whole.x.begin + step.x / 2, whole.y.begin + step.y / 2);
      convolution::convolve(table, in, crop_all(out, tile));
    });
  }
  for (const View& plane : out) fill(plane, 0);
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
  const Size spacing = nodes_.lattice().spacing;
  const Rect rect =
      Rect{{x, x + 1}, {y, y + 1}}.grown({spacing.x - 1, spacing.y - 1}) & out[0].rect;
  Planes blurred = make_planes(static_cast<int>(out.size()), rect);
  nodes_.at(x, y, route_)->apply(in, crop_all(blurred, rect), workers);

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

kernel::Table CatEye::table_at(int x, int y) const {
  const Lattice& lattice = nodes_.lattice();
  kernel::Table blend = {reach().x, reach().y, {}};
  blend.weights.resize(blend.width() * blend.height());
  const Rect around = {nodes_for({x, x + 1}, lattice.origin.x, lattice.spacing.x),
                       nodes_for({y, y + 1}, lattice.origin.y, lattice.spacing.y)};
  for_each_point(around, [&](int column, int row) {
    const int node_x = lattice.origin.x + column * lattice.spacing.x;
    const int node_y = lattice.origin.y + row * lattice.spacing.y;
    const float share =
        share_at(x - node_x, lattice.spacing.x) * share_at(y - node_y, lattice.spacing.y);
    const auto node = nodes_.at(node_x, node_y, route_);
    const kernel::Table& table = node->table();
    // An aperture far smaller than a pixel has one weight alone, which is the middle one.
    float* to = &blend.weights[(blend.weights.size() - table.weights.size()) / 2];
    for (const float weight : table.weights) *to++ += share * weight;
  });
  return blend;
}

void CatEyeOfLights::apply(std::span<const ConstView> in, std::span<const View> out,
                           const Workers& workers) const {
  const Size spacing = nodes_.lattice().spacing;
  const Size corner = {nodes_.lattice().origin.x - spacing.x / 2,
                       nodes_.lattice().origin.y - spacing.y / 2};
  const Rect drawn_on = out[0].rect.grown(reach());
  workers.for_each(static_cast<int>(out.size()), [&](int p) {
    fill(out[p], 0);
    for (const Rect& part : cut(drawn_on.shifted(-corner.x, -corner.y), spacing)) {
      const Rect lit = convolution::nonzero_part(in[p].crop(part.shifted(corner.x, corner.y)));
      if (lit.empty()) continue;
      const Rect node = part.rounded_out(spacing);
      nodes_.at(nodes_.lattice().origin.x + node.x.begin, nodes_.lattice().origin.y + node.y.begin)
          ->add(in[p].crop(lit), out[p]);
    }
  });
}

}  // namespace phasor::lens
