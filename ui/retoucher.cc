#include "ui/retoucher.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/brush/painted.h"
#include "pipeline/resample.h"

namespace phasor::ui {

void Retoucher::set_active(bool active) {
  is_active_ = active;
  notify();
}

brush::Brush Retoucher::brush() const {
  if (has_own_amount_) return brush_;
  brush::Brush matched = brush_;
  const depth::Focus focus = pipeline::focus_of(model_.settings());
  const float typical = model_.samples().typical_blur(focus).value_or(0);
  if (typical > 0)
    matched.amount = std::clamp(rounded(typical / brush::greatest_blur(focus), 2), 0.1, 1.0);
  return matched;
}

void Retoucher::edit(const std::function<void(brush::Brush&)>& change) {
  brush::Brush edited = brush();
  change(edited);
  if (edited == brush()) return;
  has_own_amount_ = has_own_amount_ || edited.amount != brush().amount;
  if (!has_own_amount_) edited.amount = brush_.amount;
  brush_ = edited;
  notify();
}

void Retoucher::resize(int direction) {
  edit([=](brush::Brush& brush) {
    brush.size = std::clamp(brush.size * std::pow(1.25, direction), kSmallestBrush, kLargestBrush);
  });
}

void Retoucher::paint_to(Point point) {
  const Drawable drawable = model_.drawable();
  const Rect picture = drawable.scene.picture();
  if (!stroke_) {
    const std::shared_ptr<const brush::Strokes>& so_far = model_.choices().strokes;
    const brush::Strokes before =
        so_far ? *so_far : brush::Strokes(brush::Strokes::grid_for(picture.size()));
    stroke_.emplace(before, brush(), guide(drawable, before.extent()));
  }
  const Size all = drawable.scene.photo.extent.size();
  stroke_->move({(point.x * all.x - picture.x.begin) / picture.x.size(),
                 (point.y * all.y - picture.y.begin) / picture.y.size()});
  model_.edit([&, &after = stroke_->result()](Choices& choices) {
    if (choices.strokes && after.difference(*choices.strokes, picture).empty()) return;
    choices.strokes = after.is_blank() ? nullptr : std::make_shared<brush::Strokes>(after);
  });
}

Source Retoucher::guide(const Drawable& drawable, const Rect& grid) {
  constexpr std::size_t kMostBytes = 48 << 20;
  const Source& photo = drawable.scene.photo;
  if (std::exchange(guided_by_, {drawable.pixels, grid}) != guided_by_) {
    const pipeline::Pixels picture = pipeline::pixels_of(photo, drawable.scene.picture());
    guide_ = std::make_shared<TileCache<Plane>>(
        grid, Size{64, 64}, kMostBytes,
        [=](const Rect& tile) {
          return resample(picture, picture.extent.size(), grid.size(), tile);
        },
        [](const Plane& tile) {
          return sizeof(float) * tile.view().channels * tile.rect().area();
        });
  }
  return {grid, photo.model, [tiles = guide_](const Rect& rect, const auto& visit) {
            tiles->for_each(rect,
                            [&](const Plane& tile, const Rect& part) { visit(tile.crop(part)); });
          }};
}

void Retoucher::observe(std::function<void()> observer) {
  observers_.emplace_back(std::move(observer))();
}

void Retoucher::notify() {
  for (const auto& observer : observers_) observer();
}

}  // namespace phasor::ui
