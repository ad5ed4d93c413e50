#include "engine/depth/scene.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <utility>

#include "engine/depth/outlines.h"

namespace phasor::engine {
namespace {

constexpr int kCell = 32;  // Anchored to the image, so that chunks agree on which cells are flat.
static_assert(kCell + kWidestOutline < kOutlineApron);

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

/// Turns a cell's defocus into rungs, and notes the slices that share its pixels.
void climb(const Ladder& ladder, Surface& surface, const Rect& cell, Boxes& boxes) {
  for (int y = cell.y.begin; y < cell.y.end; ++y) {
    float* rungs = surface.rung.view().at(cell.x.begin, y);
    const float* shares = surface.share.view().at(cell.x.begin, y);
    const int width = cell.x.size();
    for (int i = 0; i < width; ++i) rungs[i] = shares[i] > 0 ? ladder.rung(rungs[i]) : 0;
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

Scene::Scene(Layer surveyed, int pixel_pitch, const Ladder& ladder, const Workers& workers)
    : pitch(pixel_pitch), backdrop(surveyed.defocus.rect()) {
  harden_outlines(surveyed, pitch, workers);
  // Large pixels are for large blurs, which leave no detail to mirror.
  if (auto mirrored = pitch == 1 ? mirror_behind_outlines(surveyed, workers) : std::nullopt) {
    hidden = to_surface(std::move(*mirrored));
  }
  visible = to_surface(std::move(surveyed));

  std::mutex mutex;
  workers.for_each_of(cut(rect().y, kCell), [&](Range rows) {
    for (const Range columns : cut(rect().x, kCell)) {
      const Rect cell = {columns, rows};
      const bool flat = is_flat(visible.rung.crop(cell));
      Boxes boxes;
      fill(backdrop.crop(cell), flat ? 1 : 0);
      if (flat) {
        boxes.emplace_back(ladder.rung(*visible.rung.crop(cell).data), cell);
        fill(visible.rung.crop(cell), boxes[0].first);
      } else {
        climb(ladder, visible, cell, boxes);
      }
      if (hidden) climb(ladder, *hidden, cell, boxes);
      const std::scoped_lock lock(mutex);
      for (const auto& [rung, box] : boxes) slices[rung].push_back(box);
    }
  });
}

}  // namespace phasor::engine
