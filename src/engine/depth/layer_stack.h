// A part of the picture, sorted into layers of equal blur.
#pragma once

#include <optional>
#include <utility>

#include "engine/depth/hidden.h"
#include "engine/depth/layer_cells.h"
#include "engine/depth/surface.h"

namespace phasor::depth {

struct LayerStack {
  /// Assigns layers to the cells that `rect` touches. Beyond that, the surfaces only give context.
  LayerStack(Surface seen, HiddenCells unseen, const Rect& rect, int step,
             const LayerSpacing& spacing, const Workers& workers)
      : visible(std::move(seen)),
        hidden(std::move(unseen)),
        pitch(step),
        cells(
            visible.defocus.crop(rect.rounded_out({kCellSide, kCellSide}) & visible.defocus.rect()),
            [this](const Rect& square) {
              const auto& cell = hidden.at(square.x.begin, square.y.begin);
              return cell ? std::optional<ConstView>(cell->defocus.crop(square)) : std::nullopt;
            },
            LayerCells::Flat::kOwnLayer, spacing, workers) {}

  Surface visible;
  HiddenCells hidden;
  int pitch;  ///< The factor by which the stack is downsampled.
  LayerCells cells;
};

}  // namespace phasor::depth
