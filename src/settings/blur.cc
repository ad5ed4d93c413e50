#include "settings/blur.h"

#include <algorithm>
#include <optional>

#include "engine/bokeh.h"
#include "engine/depth/depth_of_field.h"
#include "engine/lamps/lamps.h"
#include "engine/maps/cache.h"
#include "engine/maps/refine.h"
#include "settings/focus.h"
#include "settings/grain.h"
#include "settings/lens.h"

namespace phasor::settings {

using engine::Rect;

struct Blur::Plan {
  engine::Lens lens;
  Rect extent;
  std::optional<engine::Bokeh> even;
  std::optional<engine::DepthOfField> uneven;
  std::optional<engine::DepthMap> shape;
  engine::Focus focus;
  double refine = 0;
  double scale = 1;
  double lamp_gain = 0;
  engine::Grain grain;

  engine::Size blur_margin() const { return uneven ? uneven->margin() : lens.margin(); }

  engine::DefocusReader defocus(const engine::DepthMap* map) const {
    if (even) return engine::even_defocus(lens.radius);
    return [this, map](const engine::View& out) {
      read_defocus(*map, extent, focus, lens.radius, out);
    };
  }

  /// The pixels that the blur of `area` draws on.
  Rect footprint(const Rect& area) const {
    const Rect grown = area.grown(blur_margin());
    if (lens.border != engine::Border::kWrap) return grown & extent;
    return {extent.x.contains(grown.x) ? grown.x : extent.x,
            extent.y.contains(grown.y) ? grown.y : extent.y};
  }

  /// The source with the light of its lamps.
  engine::Source lit(const engine::Source& source, const engine::Source* lost, const Rect& area,
                     const engine::DefocusReader& radii, const engine::Workers& workers) const {
    if (lamp_gain == 0) return source;
    if (lost != nullptr)
      return with_lost_light(source, *lost, lamp_gain, radii, lens.highlights, scale);
    // A footprint that wraps takes in far more than is read, so it is not searched ahead.
    const Rect wanted = footprint(area);
    return with_lamps(source, wanted, lamp_gain, radii, scale,
                      area.grown(blur_margin()).contains(wanted) ? workers : engine::Workers());
  }
};

Blur::Blur(const Settings& settings, const Rect& extent, Depth depth, double scale) {
  auto plan = std::make_shared<Plan>();
  plan_ = plan;
  plan->lens = lens_of(settings);
  plan->lens.radius *= scale;
  plan->extent = extent;
  plan->scale = scale;
  plan->lamp_gain = engine::lamp_gain(settings.number("lamp-boost"));
  plan->grain = grain_of(settings).reduced(scale);
  if (changes_nothing()) return;
  if (depth == Depth::kMap) {
    plan->focus = focus_of(settings);
    plan->refine = settings.number("depth-refine");
    plan->uneven.emplace(plan->lens, plan->focus, extent);
  } else if (settings.has_shape()) {
    plan->uneven.emplace(plan->lens, plan->focus, extent);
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
  const engine::Size blur = plan_->blur_margin();
  const int search = std::max(plan_->lamp_gain > 0 ? engine::lamp_margin(plan_->scale) : 0,
                              engine::refine_margin(plan_->extent, plan_->refine));
  return {blur.x + search, blur.y + search};
}

bool Blur::wraps() const { return plan_->lens.border == engine::Border::kWrap; }

void Blur::render(const engine::Source& source, const engine::DepthMap* map, const Rect& area,
                  const engine::Sink& sink, const engine::Workers& workers,
                  const engine::Source* lost) const {
  if (changes_nothing()) {
    return source.read(area & source.extent, [&](const engine::ConstView& from) {
      sink(from.rect, [&](const engine::View& to) { copy(from, to); });
    });
  }
  if (plan_->shape) map = &*plan_->shape;
  std::optional<engine::DepthMap> refined;
  if (plan_->refine > 0) {
    map = &refined.emplace(with_cache(
        refine_map(*map, source, plan_->refine, plan_->focus.inverted), plan_->footprint(area)));
  }
  const engine::DefocusReader defocus = plan_->defocus(map);
  const engine::Source lit = plan_->lit(source, lost, area, defocus, workers);
  const engine::Sink grainy =
      plan_->grain.deviation > 0 ? with_grain(sink, source, plan_->grain, defocus) : sink;
  if (plan_->even) return plan_->even->render(lit, area, grainy, workers);
  plan_->uneven->render(lit, *map, area, grainy, workers);
}

}  // namespace phasor::settings
