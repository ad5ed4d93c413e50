#include "engine/depth/scene.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <utility>

#include "engine/depth/outlines.h"

namespace phasor::engine {
namespace {

static_assert(Cell::kSide + kWidestOutline < kOutlineApron);

/// For each slice in a cell, a box around its pixels.
using Boxes = std::vector<std::pair<float, Rect>>;

void include(Boxes& boxes, float rung, const Rect& pixels) {
  const auto found = std::ranges::find(boxes, rung, &Boxes::value_type::first);
  if (found == boxes.end()) {
    boxes.emplace_back(rung, pixels);
  } else {
    found->second = hull(found->second, pixels);
  }
}

bool is_flat(const ConstView& cell) {
  for (int y = cell.rect.y.begin; y < cell.rect.y.end; ++y) {
    if (std::count(cell.row(y), cell.row(y) + cell.rect.x.size(), *cell.data) !=
        cell.rect.x.size()) {
      return false;
    }
  }
  return true;
}

bool is_blank(const ConstView& cell) { return *cell.data == 0 && is_flat(cell); }

/// Turns a cell's defocus into rungs, and notes the slices that share its pixels.
void climb(const Ladder& ladder, Surface& surface, const Rect& cell, Boxes& boxes) {
  for (int y = cell.y.begin; y < cell.y.end; ++y) {
    float* rungs = surface.rung.view().at(cell.x.begin, y);
    const float* shares = surface.share.view().at(cell.x.begin, y);
    const int width = cell.x.size();
    ladder.to_rungs({rungs, rungs + width});
    for (int i = 0; i < width;) {
      const int start = i++;
      if (shares[start] == 0) continue;
      const float lower = std::floor(rungs[start]);
      const float upper = std::ceil(rungs[start]);
      while (i < width && shares[i] > 0 && lower <= rungs[i] && rungs[i] <= upper) ++i;
      const Rect run = {Range{start, i}.shifted(cell.x.begin), {y, y + 1}};
      include(boxes, lower, run);
      include(boxes, upper, run);
    }
  }
}

Surface to_surface(Layer layer) {
  return {std::move(layer.light), std::move(layer.defocus), std::move(layer.share)};
}

}  // namespace

Scene::Scene(Layer surveyed, int pitch, const Ladder& ladder, const Workers& workers)
    : pitch_(pitch), cells_(surveyed.defocus.rect().cells(Cell::kSide).area()) {
  harden_outlines(surveyed, pitch, workers);
  // Large pixels are for large blurs, which leave no detail to mirror.
  std::optional<Layer> mirrored =
      pitch == 1 ? mirror_behind_outlines(surveyed, workers) : std::nullopt;
  if (mirrored) hidden_ = to_surface(std::move(*mirrored));
  visible_ = to_surface(std::move(surveyed));

  std::mutex mutex;
  workers.for_each_of(cut(rect().y, Cell::kSide), [&](Range rows) {
    Boxes boxes;
    for (const Range columns : cut(rect().x, Cell::kSide)) {
      const Rect square = {columns, rows};
      const View rungs = visible_.rung.crop(square);
      Cell& cell = cells_[cell_index(columns.begin, rows.begin)];
      cell.flat = is_flat(rungs);
      cell.has_hidden = !hidden_.light.empty() && !is_blank(hidden_.share.crop(square));

      boxes.clear();
      if (cell.flat) {
        ladder.to_rungs({rungs.data, 1});
        boxes.emplace_back(*rungs.data, square);
        fill(rungs, boxes[0].first);
      } else {
        climb(ladder, visible_, square, boxes);
      }
      if (cell.has_hidden) climb(ladder, hidden_, square, boxes);
      for (const auto& [rung, box] : boxes) cell.slices.push_back(rung);
      std::ranges::sort(cell.slices);

      const std::scoped_lock lock(mutex);
      for (const auto& [rung, box] : boxes) slices_[rung].push_back(box);
    }
  });
}

std::size_t Scene::cell_index(int x, int y) const {
  const Rect cells = rect().cells(Cell::kSide);
  return (floor_div(y, Cell::kSide) - cells.y.begin) * cells.x.size() + floor_div(x, Cell::kSide) -
         cells.x.begin;
}

}  // namespace phasor::engine
