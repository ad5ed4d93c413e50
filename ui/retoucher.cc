#include "ui/retoucher.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/brush/painted.h"
#include "pipeline/resample.h"

namespace phasor::ui {
namespace {

brush::Strokes strokes_of(const Choices& choices, const Rect& picture) {
  return choices.strokes ? *choices.strokes
                         : brush::Strokes(brush::Strokes::grid_for(picture.size()));
}

void keep(Model& model, const brush::Strokes& strokes, const Rect& picture) {
  model.edit([&](Choices& choices) {
    if (choices.strokes && strokes.difference(*choices.strokes, picture).empty()) return;
    choices.strokes = strokes.is_blank() ? nullptr : std::make_shared<brush::Strokes>(strokes);
  });
}

}  // namespace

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
  const brush::Brush before = brush();
  brush::Brush edited = before;
  change(edited);
  if (edited == before) return;
  has_own_amount_ = has_own_amount_ || edited.amount != before.amount;
  if (!has_own_amount_) edited.amount = brush_.amount;
  brush_ = edited;
  notify();
}

void Retoucher::resize(int direction) {
  edit([=](brush::Brush& brush) {
    brush.size = std::clamp(brush.size * std::pow(1.25, direction), kSmallestBrush, kLargestBrush);
  });
}

double Retoucher::radius() const {
  const Size picture = model_.picture_size();
  if (brush_.paints()) return brush_.size / 2 * std::max(picture.x, picture.y);
  const settings::Settings& settings = model_.settings();
  return std::max(settings.number("radius") * settings.radius_unit(picture), 2.0);
}

void Retoucher::paint_to(Point point) {
  const Drawable drawable = model_.drawable();
  const Rect picture = drawable.scene.picture();
  const Size all = drawable.scene.photo.extent.size();
  const Point at = {(point.x * all.x - picture.x.begin) / picture.x.size(),
                    (point.y * all.y - picture.y.begin) / picture.y.size()};
  if (!stroke_ && !brush_.paints()) return mark_disc(drawable, at);
  if (!stroke_) {
    const brush::Strokes before = strokes_of(model_.choices(), picture);
    stroke_.emplace(before, brush(), guide(drawable, before.extent()));
  }
  stroke_->move(at);
  keep(model_, stroke_->result(), picture);
}

void Retoucher::end_stroke() {
  stroke_.reset();
  has_marked_ = false;
}

void Retoucher::mark_disc(const Drawable& drawable, Point at) {
  const bool is_outside = std::min(at.x, at.y) < 0 || std::max(at.x, at.y) > 1;
  if (std::exchange(has_marked_, true) || is_outside) return;
  const Rect picture = drawable.scene.picture();
  brush::Strokes marked = strokes_of(model_.choices(), picture);
  if (brush_.tool == brush::Tool::kAddDisc) {
    add_disc(marked.discs, at, radius(), picture, drawable.scene.photo);
  } else {
    // An oval's ends lie beyond its radius.
    const double aspect = model_.settings().number("aspect");
    remove_disc(marked.discs, at, radius() * std::sqrt(std::max(aspect, 1 / aspect)), picture);
  }
  keep(model_, marked, picture);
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
