#include "engine/depth/scene.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include "engine/depth/scan.h"

namespace phasor::engine {
namespace {

/// For each slice in a cell, a box around its pixels.
using Boxes = std::vector<std::pair<float, Rect>>;

void include(Boxes& boxes, float slice, const Rect& pixels) {
  const auto found = std::ranges::find(boxes, slice, &Boxes::value_type::first);
  if (found == boxes.end()) {
    boxes.emplace_back(slice, pixels);
  } else {
    found->second = hull(found->second, pixels);
  }
}

/// Climbs the ladder from a cell's farthest pixel, and notes each rung that shares in any.
void include_rungs(Boxes& boxes, const ConstView& defocus, float farthest, const Ladder& ladder) {
  while (farthest != kNowhere) {
    const Window window = ladder.window(ladder.rung_below(farthest));
    const auto [box, next] = find_members(defocus, window);
    if (!box.empty()) include(boxes, window.defocus, box);
    farthest = std::max(next, window.leaving.end);
  }
}

}  // namespace

Scene::Scene(Surface visible, HiddenCells hidden, const Rect& rect, int pitch, const Ladder& ladder,
             const Workers& workers)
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
        include_rungs(boxes, defocus, farthest, ladder);
      }
      if (cell.hidden) {
        const ConstView behind = cell.hidden->defocus.crop(square);
        include_rungs(boxes, behind, find_extremes(behind).farthest, ladder);
      }
      for (const auto& [slice, box] : boxes) cell.slices.push_back(slice);
      std::ranges::sort(cell.slices);

      const std::scoped_lock lock(mutex);
      for (const auto& [slice, box] : boxes) slices_[slice].push_back(box);
    }
  });
}

Rect Scene::find(Part part, float slice, const Rect& rect) const {
  const Rect cells = rect.cells(kCellSide);
  Rect found;
  for (int y = cells.y.begin; y < cells.y.end; ++y) {
    for (int x = cells.x.begin; x < cells.x.end; ++x) {
      if (cell_at(x * kCellSide, y * kCellSide).may_hold(part, slice))
        found = hull(found, {{x, x + 1}, {y, y + 1}});
    }
  }
  return found.scaled(kCellSide) & rect;
}

}  // namespace phasor::engine
