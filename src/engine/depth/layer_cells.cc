#include "engine/depth/layer_cells.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include "engine/depth/scan.h"

namespace phasor::depth {
namespace {

/// For each layer in a cell, a box around its pixels.
using Boxes = std::vector<std::pair<float, Rect>>;

void include(Boxes& boxes, float layer, const Rect& pixels) {
  const auto found = std::ranges::find(boxes, layer, &Boxes::value_type::first);
  if (found == boxes.end()) {
    boxes.emplace_back(layer, pixels);
  } else {
    found->second = hull(found->second, pixels);
  }
}

/// Steps through the levels from a cell's farthest pixel, and lists each that has a pixel in it.
void include_layers(Boxes& boxes, const ConstView& defocus, Interval extremes,
                    const LayerSpacing& spacing) {
  if (extremes.nearest < spacing.interval().farthest) return;
  float farthest = std::max(extremes.farthest, spacing.interval().farthest);
  while (farthest <= spacing.interval().nearest) {
    const LayerRange range = spacing.range(spacing.level_below(farthest));
    const auto [box, next] = find_members(defocus, range);
    if (!box.empty()) include(boxes, range.defocus, box);
    farthest = std::max(next, range.leaving.end);
  }
}

}  // namespace

LayerCells::LayerCells(const ConstView& defocus, const HiddenDefocus& hidden, Flat flat,
                       const LayerSpacing& spacing, const Workers& workers)
    : rect_(defocus.rect), cells_(rect_) {
  std::mutex mutex;
  workers.for_each_of(cut(rect_.y, kCellSide), [&](Range rows) {
    Boxes boxes;
    for (const Range columns : cut(rect_.x, kCellSide)) {
      const Rect square = {columns, rows};
      Cell& cell = cells_.at(columns.begin, rows.begin);
      cell.visible = find_extremes(defocus.crop(square));
      cell.flat = flat == Flat::kOwnLayer && cell.visible.farthest == cell.visible.nearest;

      boxes.clear();
      if (!cell.flat) {
        include_layers(boxes, defocus.crop(square), cell.visible, spacing);
      } else if (spacing.interval().contains(cell.visible.farthest)) {
        boxes.emplace_back(cell.visible.farthest, square);
      }
      if (const std::optional<ConstView> behind = hidden(square)) {
        cell.hidden = find_extremes(*behind);
        include_layers(boxes, *behind, cell.hidden, spacing);
      }
      for (const auto& [layer, box] : boxes) cell.layers.push_back(layer);
      std::ranges::sort(cell.layers);

      const std::scoped_lock lock(mutex);
      for (const auto& [layer, box] : boxes) layers_[layer].push_back(box);
    }
  });
}

}  // namespace phasor::depth
