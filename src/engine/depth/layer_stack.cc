#include "engine/depth/layer_stack.h"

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
void include_layers(Boxes& boxes, const ConstView& defocus, float farthest,
                    const LayerSpacing& spacing) {
  while (farthest != kNowhere) {
    const LayerRange range = spacing.range(spacing.level_below(farthest));
    const auto [box, next] = find_members(defocus, range);
    if (!box.empty()) include(boxes, range.defocus, box);
    farthest = std::max(next, range.leaving.end);
  }
}

}  // namespace

LayerStack::LayerStack(Surface visible, HiddenCells hidden, const Rect& rect, int pitch,
                       const LayerSpacing& spacing, const Workers& workers)
    : visible_(std::move(visible)),
      rect_(rect.cells(kCellSide).scaled(kCellSide) & visible_.defocus.rect()),
      pitch_(pitch),
      cells_(rect_) {
  std::mutex mutex;
  workers.for_each_of(cut(rect_.y, kCellSide), [&](Range rows) {
    Boxes boxes;
    for (const Range columns : cut(rect_.x, kCellSide)) {
      const Rect square = {columns, rows};
      const ConstView defocus = visible_.defocus.crop(square);
      const auto [farthest, nearest] = find_extremes(defocus);
      Cell& cell = cells_.at(columns.begin, rows.begin);
      cell.flat = farthest == nearest;
      cell.hidden = std::move(hidden.at(columns.begin, rows.begin));

      boxes.clear();
      if (cell.flat) {
        boxes.emplace_back(farthest, square);
      } else {
        include_layers(boxes, defocus, farthest, spacing);
      }
      if (cell.hidden) {
        const ConstView behind = cell.hidden->defocus.crop(square);
        include_layers(boxes, behind, find_extremes(behind).farthest, spacing);
      }
      for (const auto& [layer, box] : boxes) cell.layers.push_back(layer);
      std::ranges::sort(cell.layers);

      const std::scoped_lock lock(mutex);
      for (const auto& [layer, box] : boxes) layers_[layer].push_back(box);
    }
  });
}

Rect LayerStack::find(Part part, float layer, const Rect& rect) const {
  const Rect cells = rect.cells(kCellSide);
  Rect found;
  for (int y = cells.y.begin; y < cells.y.end; ++y) {
    for (int x = cells.x.begin; x < cells.x.end; ++x) {
      if (cell_at(x * kCellSide, y * kCellSide).may_hold(part, layer))
        found = hull(found, {{x, x + 1}, {y, y + 1}});
    }
  }
  return found.scaled(kCellSide) & rect;
}

}  // namespace phasor::depth
