#include "settings/blur.h"

#include <optional>

#include "engine/bokeh.h"
#include "engine/depth/depth_of_field.h"
#include "settings/focus.h"
#include "settings/lens.h"

namespace phasor::settings {

using engine::Rect;

struct Blur::Plan {
  engine::Lens lens;
  Rect extent;
  std::optional<engine::Bokeh> even;
  std::optional<engine::DepthOfField> uneven;
  std::optional<engine::DepthMap> shape;
};

Blur::Blur(const Settings& settings, const Rect& extent, Depth depth, double scale) {
  auto plan = std::make_shared<Plan>();
  plan_ = plan;
  plan->lens = lens_of(settings);
  plan->lens.radius *= scale;
  plan->extent = extent;
  if (changes_nothing()) return;
  if (depth == Depth::kMap) {
    plan->uneven.emplace(plan->lens, focus_of(settings), extent);
  } else if (settings.has_shape()) {
    plan->uneven.emplace(plan->lens, engine::Focus(), extent);
    plan->shape = depth_of(shape_of(settings), extent);
  } else {
    plan->even.emplace(plan->lens, extent);
  }
}

bool Blur::changes_nothing() const { return plan_->lens.radius == 0 || plan_->extent.empty(); }

Rect Blur::bounds() const {
  if (changes_nothing() || plan_->lens.border != engine::Border::kSpread) return plan_->extent;
  return plan_->extent.grown(plan_->uneven ? plan_->uneven->spread() : plan_->lens.margin());
}

engine::Size Blur::margin() const {
  if (changes_nothing()) return {};
  return plan_->uneven ? plan_->uneven->margin() : plan_->lens.margin();
}

bool Blur::wraps() const { return plan_->lens.border == engine::Border::kWrap; }

void Blur::render(const engine::Source& source, const engine::DepthMap* map, const Rect& area,
                  const engine::Sink& sink, const engine::Workers& workers) const {
  if (plan_->even) return plan_->even->render(source, area, sink, workers);
  if (plan_->uneven) {
    return plan_->uneven->render(source, plan_->shape ? *plan_->shape : *map, area, sink, workers);
  }
  source.read(area & source.extent, [&](const engine::ConstView& from) {
    sink(from.rect, [&](const engine::View& to) { copy(from, to); });
  });
}

}  // namespace phasor::settings
