#include "settings/blur.h"

#include <algorithm>
#include <optional>

#include "engine/depth/depth_of_field.h"
#include "engine/lamps/lamps.h"
#include "engine/lens/even_blur.h"
#include "engine/refine/cache.h"
#include "engine/refine/refine.h"
#include "settings/focus.h"
#include "settings/grain.h"
#include "settings/lens.h"

namespace phasor::settings {

struct Blur::Plan {
  lens::Lens lens;
  Rect extent;
  std::optional<lens::EvenBlur> even;
  std::optional<depth::DepthOfField> uneven;
  std::optional<depth::DepthMap> shape;
  depth::Focus focus;
  double refine = 0;
  double scale = 1;
  double lamp_gain = 0;
  grain::Grain grain;

  Size blur_margin() const { return uneven ? uneven->margin() : lens.margin(); }

  depth::DefocusReader defocus(const depth::DepthMap* map) const {
    if (even) return depth::even_defocus(lens.radius);
    return [this, map](const View& out) { read_defocus(*map, extent, focus, lens.radius, out); };
  }

  /// The pixels that the blur of `area` draws on.
  Rect footprint(const Rect& area) const {
    const Rect grown = area.grown(blur_margin());
    if (lens.border != lens::Border::kWrap) return grown & extent;
    return {extent.x.contains(grown.x) ? grown.x : extent.x,
            extent.y.contains(grown.y) ? grown.y : extent.y};
  }

  /// The source with the light of its lamps.
  Source lit(const Source& source, const Source* lost, const Rect& area,
             const depth::DefocusReader& radii, const Workers& workers) const {
    if (lamp_gain == 0) return source;
    if (lost != nullptr)
      return lamps::with_lost_light(source, *lost, lamp_gain, radii, lens.highlights, scale);
    // A footprint that wraps takes in far more than is read, so it is not searched ahead.
    const Rect wanted = footprint(area);
    return lamps::with_lamps(source, wanted, lamp_gain, radii, scale,
                             area.grown(blur_margin()).contains(wanted) ? workers : Workers());
  }
};

Blur::Blur(const Settings& settings, const Rect& extent, Depth depth, double scale) {
  auto plan = std::make_shared<Plan>();
  plan_ = plan;
  plan->lens = lens_of(settings);
  plan->lens.radius *= scale;
  plan->extent = extent;
  plan->scale = scale;
  plan->lamp_gain = lamps::lamp_gain(settings.number("lamp-boost"));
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
  if (changes_nothing() || plan_->lens.border != lens::Border::kSpread) return plan_->extent;
  return plan_->extent.grown(plan_->uneven ? plan_->uneven->spread() : plan_->lens.margin());
}

Size Blur::margin() const {
  if (changes_nothing()) return {};
  const Size blur = plan_->blur_margin();
  const int search = std::max(plan_->lamp_gain > 0 ? lamps::lamp_margin(plan_->scale) : 0,
                              refine::refine_margin(plan_->extent, plan_->refine));
  return {blur.x + search, blur.y + search};
}

bool Blur::wraps() const { return plan_->lens.border == lens::Border::kWrap; }

void Blur::render(const Source& source, const depth::DepthMap* map, const Rect& area,
                  const Sink& sink, const Workers& workers, const Source* lost) const {
  if (changes_nothing()) {
    return source.read(area & source.extent, [&](const ConstView& from) {
      sink(from.rect, [&](const View& to) { copy(from, to); });
    });
  }
  if (plan_->shape) map = &*plan_->shape;
  std::optional<depth::DepthMap> refined;
  if (plan_->refine > 0) {
    map = &refined.emplace(
        refine::with_cache(refine::refine_map(*map, source, plan_->refine, plan_->focus.inverted),
                           plan_->footprint(area)));
  }
  const depth::DefocusReader defocus = plan_->defocus(map);
  const Source lit = plan_->lit(source, lost, area, defocus, workers);
  const Sink grainy =
      plan_->grain.deviation > 0 ? with_grain(sink, source, plan_->grain, defocus) : sink;
  if (plan_->even) return plan_->even->render(lit, area, grainy, workers);
  plan_->uneven->render(lit, *map, area, grainy, workers);
}

}  // namespace phasor::settings
