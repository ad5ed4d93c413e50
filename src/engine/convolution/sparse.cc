#include "engine/convolution/sparse.h"

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

#include "image/plane.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/convolution/sparse.cc"
#include <hwy/foreach_target.h>

#include "engine/simd/vector-inl.h"

#ifndef PHASOR_SPARSE_ONCE
#define PHASOR_SPARSE_ONCE
namespace phasor::convolution {
namespace {

/// Neighbours in a row, which are drawn together so that the sums are stored once for them all.
struct Run {
  static constexpr int kLongest = 16;
  Range x;
  int y;
};

/// The zeros on each side of a kernel's row: for a run, and for two of the widest vectors.
constexpr int kPadding = Run::kLongest + 32;

}  // namespace
}  // namespace phasor::convolution
#endif

HWY_BEFORE_NAMESPACE();
namespace phasor::convolution::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

void find_runs(const ConstView& in, std::vector<Run>& runs) {
  const int width = in.rect.x.size();
  for (int y = in.rect.y.begin; y < in.rect.y.end; ++y) {
    const float* row = in.row(y);
    for (int x = 0; x < width;) {
      if (x + kLanes <= width && AllTrue(kFloats, load(row + x) == splat(0))) {
        x += kLanes;
        continue;
      }
      while (x < width && row[x] == 0) ++x;
      const int begin = x;
      while (x < width && row[x] != 0 && x - begin < Run::kLongest) ++x;
      if (x > begin) runs.push_back({Range{begin, x}.shifted(in.rect.x.begin), y});
    }
  }
}

void draw_runs(const SparseConvolution::Rows& kernel, std::span<const Run> runs,
               const ConstView& in, const View& out) {
  for (const Run& run : runs) {
    const float* values = in.at(run.x.begin, run.y);
    const int count = run.x.size();
    const Range rows = Range{run.y, run.y + 1}.grown(kernel.reach.y) & out.rect.y;
    for (int y = rows.begin; y < rows.end; ++y) {
      const int row = y - run.y + kernel.reach.y;
      const Range used = kernel.used[row];
      if (used.empty()) continue;
      const Range columns = Range{run.x.begin + used.begin, run.x.end - 1 + used.end} & out.rect.x;
      const float* centre = &kernel.weights[row * kernel.stride + kPadding + kernel.reach.x];
      for (int x = columns.begin; x < columns.end; x += 2 * kLanes) {
        const float* weights = centre + (x - run.x.begin);
        Vector left = splat(0);
        Vector right = splat(0);
        for (int i = 0; i < count; ++i) {
          left = MulAdd(splat(values[i]), load(weights - i), left);
          right = MulAdd(splat(values[i]), load(weights + kLanes - i), right);
        }
        float* to = out.at(x, y);
        const int room = out.rect.x.end - x;
        store(load(to, room) + left, to, room);
        if (room > kLanes)
          store(load(to + kLanes, room - kLanes) + right, to + kLanes, room - kLanes);
      }
    }
  }
}

}  // namespace phasor::convolution::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace phasor::convolution {

HWY_EXPORT(find_runs);
HWY_EXPORT(draw_runs);

namespace {

SparseConvolution::Rows rows_of(const kernel::Table& table) {
  SparseConvolution::Rows rows = {
      {table.reach_x, table.reach_y}, table.width() + 2 * kPadding, {}, {}};
  rows.weights.resize(rows.stride * table.height());
  for (int y = 0; y < table.height(); ++y) {
    const float* from = &table.weights[y * table.width()];
    std::copy_n(from, table.width(), &rows.weights[y * rows.stride + kPadding]);
    Range used = {0, table.width()};
    while (!used.empty() && from[used.begin] == 0) ++used.begin;
    while (!used.empty() && from[used.end - 1] == 0) --used.end;
    rows.used.push_back(used.shifted(-table.reach_x));
  }
  return rows;
}

std::vector<Run> runs_in(const ConstView& in) {
  std::vector<Run> runs;
  HWY_DYNAMIC_DISPATCH(find_runs)(in, runs);
  return runs;
}

Rect box_around(std::span<const Run> runs) {
  Rect box;
  for (const Run& run : runs) box = hull(box, {run.x, {run.y, run.y + 1}});
  return box;
}

}  // namespace

SparseConvolution::SparseConvolution(kernel::Table table)
    : rows_(rows_of(table)), dense_(std::move(table)) {}

void SparseConvolution::add(const ConstView& in, const View& out) const {
  const Rect within_reach = in.rect & out.rect.grown(reach());
  if (within_reach.empty()) return;
  const std::vector<Run> runs = runs_in(in.crop(within_reach));
  if (runs.empty()) return;

  // In multiply-adds. Storing a run's sums costs as much as three more values in it.
  const Rect box = box_around(runs);
  const Rect reached = box.grown(reach()) & out.rect;
  double values = 0;
  for (const Run& run : runs) values += run.x.size() + 3;
  if (values * (2 * reach().x + 1) * (2 * reach().y + 1) > dense_.cost() * reached.area())
    return add_densely(in.crop(box), out.crop(reached));
  HWY_DYNAMIC_DISPATCH(draw_runs)(rows_, runs, in, out);
}

void SparseConvolution::add_densely(const ConstView& in, const View& out) const {
  Plane padded(out.rect.grown(reach()));
  fill(padded.view(), 0);
  copy(in, padded.crop(in.rect));
  Plane blurred(out.rect);
  dense_.apply({{padded.view()}}, {{blurred.view()}});
  for (int y = out.rect.y.begin; y < out.rect.y.end; ++y) {
    std::transform(out.row(y), out.row(y) + out.rect.x.size(), blurred.view().row(y), out.row(y),
                   std::plus());
  }
}

Rect nonzero_part(const ConstView& in) { return box_around(runs_in(in)); }

}  // namespace phasor::convolution
#endif
