#include "ui/preview/renderer.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "image/loops.h"
#include "image/mix.h"

namespace phasor::ui {
namespace {

using lens::Highlights;
using pipeline::Parameters;
using pipeline::Pipeline;

// The sharpest disc's edge is 3% of its radius wide, so this many pixels still resolve it.
constexpr double kLargestWorkingRadius = 128;
// A light that spreads over fewer pixels of a copy than this looks too bright under a boost.
constexpr double kLeastBoostedRadius = 4;
// So many floats stay in the processor's cache on their way to the screen.
constexpr Size kFitsCache{4096, 16};

/// The copy that a proxy frame should blur.
struct Plan {
  Size size;
  Highlights highlights;
  bool exact;
};

Plan plan_proxy(const Parameters& parameters, Size full, Size grid) {
  double radius = parameters.lens.radius * scale_between(full, grid);
  double scale = 1;
  while (radius * scale > kLargestWorkingRadius) scale /= 2;
  radius *= scale;
  const Size size = scaled(grid, scale);
  if (size == full || radius == 0) return {size, {}, true};

  const Highlights highlights = parameters.lens.highlights;
  const bool boosted = highlights.active() || parameters.has_lamps();
  const bool has_small_blurs = !parameters.is_even() || radius < kLeastBoostedRadius;
  const bool has_detail = !parameters.is_even() || parameters.grain.deviation > 0;
  return {size, highlights.active() && radius >= 1 ? highlights : Highlights(),
          !(has_detail && size != grid) && !(boosted && has_small_blurs)};
}

/// Beyond the picture, all is transparent.
Plane read_anywhere(const Source& picture, const Rect& area) {
  Plane pixels(area, picture.channels());
  for (const Rect& outside : frame(area, picture.extent)) fill(pixels.crop(outside), 0);
  if (const Rect inside = area & picture.extent; !inside.empty())
    read_into(picture.read, pixels.crop(inside));
  return pixels;
}

/// Limits colours as `buffer` would: one of integers cannot hold what is brighter than white.
void clip_as(GeglBuffer* buffer, const View& colors) {
  const Babl* type = babl_format_get_type(gegl_buffer_get_format(buffer), 0);
  if (type == babl_type("half") || type == babl_type("float") || type == babl_type("double"))
    return;
  for (int y = colors.rect.y.begin; y < colors.rect.y.end; ++y) {
    for (float& value : std::span(colors.row(y), colors.at(colors.rect.x.end, y))) {
      value = std::min(value, 1.0F);
    }
  }
}

/// Enough of a blur for `area` of the grid. A blur of a larger size is reduced as it is rendered,
/// and never held whole.
Plane render_blur(const Pipeline& blur, const pipeline::Scene& scene, Size working, Size grid,
                  const Rect& area, GeglBuffer* like, const Workers& workers) {
  const int channels = scene.photo.channels();
  if (scale_between(working, grid) >= 1) {
    Plane result(rescaled(area, grid, working).grown({1, 1}) & blur.bounds(), channels);
    const Sink sink = [&](const Rect& rect, const auto& visit) {
      visit(result.crop(rect));
      clip_as(like, result.crop(rect));
    };
    blur.render(scene, result.rect(), sink, workers, workers.stop);
    return result;
  }
  pipeline::Resampler reducer(blur.bounds(), channels, working, grid, area);
  const Sink sink = [&](const Rect& rect, const auto& visit) {
    Plane part(rect, channels);
    visit(part.view());
    clip_as(like, part.view());
    reducer.add(part.view());
  };
  blur.render(scene, reducer.input(), sink, workers, workers.stop);
  return reducer.finish();
}

void copy_alpha(const ConstView& from, const View& to) {
  const int alpha = to.channels - 1;
  for_each_point(to.rect, [&](int x, int y) { to.at(x, y)[alpha] = from.at(x, y)[alpha]; });
}

void copy_part(const Surface& from, const Rect& part, const Surface& to) {
  for (int y = part.y.begin; y < part.y.end && !part.empty(); ++y)
    std::copy_n(&from.at(part.x.begin, y), part.x.size(), &to.at(part.x.begin, y));
}

const Babl* format_of(const Drawable& drawable) {
  return op::working_format(gegl_buffer_get_format(drawable.pixels));
}

}  // namespace

Renderer::Work Renderer::work_on(const Drawable& drawable, const settings::Settings& settings,
                                 const Framing& framing, const StopToken& stop) {
  return {drawable, parameters_of(settings, drawable.scene), framing, proxies_[drawable.pixels],
          op::gegl_workers(stop)};
}

Frame Renderer::proxy(const Drawable& drawable, const settings::Settings& settings,
                      const Framing& framing, const StopToken& stop) {
  const Work work = work_on(drawable, settings, framing, stop);
  const Plan plan = plan_proxy(work.parameters, drawable.scene.photo.extent.size(), framing.grid);
  const Highlights highlights = plan.highlights.active() ? reduced_under_ : Highlights();
  return render(work, {plan.size, highlights, plan.exact && plan.highlights == highlights, false});
}

Frame Renderer::exact(const Drawable& drawable, const settings::Settings& settings,
                      const Framing& framing, const StopToken& stop) {
  const Work work = work_on(drawable, settings, framing, stop);
  const Source& photo = drawable.scene.photo;
  const Plan plan = plan_proxy(work.parameters, photo.extent.size(), framing.grid);
  if (plan.highlights.active()) {
    work.proxies.photo(photo, plan.size, work.workers, plan.highlights);
    reduced_under_ = plan.highlights;
  }
  return render(work, {plan.exact ? plan.size : photo.extent.size(), plan.highlights, true, true});
}

Renderer::Look Renderer::look_of(const Work& work) {
  const Drawable& drawable = work.drawable;
  const pipeline::Scene& scene = drawable.scene;
  Parameters parameters = work.parameters;
  parameters.is_painted = !parameters.is_even();  // A first stroke changes no more than any other.
  return {drawable.pixels, scene.depth,  scene.matte,       scene.mask,
          parameters,      work.framing, drawable.can_grow, drawable.keeps_alpha};
}

Rect Renderer::repainted(const Work& work, const Pipeline& blur, Size working) const {
  const pipeline::Scene& scene = work.drawable.scene;
  if (scene.strokes == last_.strokes) return {};
  const brush::Strokes blank((scene.strokes ? scene.strokes : last_.strokes)->extent().size());
  const Rect picture = rescaled(scene.picture(), scene.photo.extent.size(), working);
  const brush::Strokes& now = scene.strokes ? *scene.strokes : blank;
  const brush::Strokes& before = last_.strokes ? *last_.strokes : blank;
  const Rect changed = now.difference(before, picture);
  if (changed.empty()) return {};
  // A disc may reach beyond the picture.
  if (now.discs != before.discs) return work.framing.visible;
  return rescaled(blur.affected_by_paint(changed).grown({1, 1}), working, work.framing.grid);
}

Frame Renderer::render(const Work& work, const Pass& pass) {
  const Drawable& drawable = work.drawable;
  const Size full = drawable.scene.photo.extent.size();
  const auto [grid, visible, wanted] = work.framing;
  const Show show = work.parameters.is_even() ? Show::kPhoto : wanted;
  Parameters parameters = work.parameters.reduced(scale_between(full, pass.working));
  parameters.is_masked = false;  // The mask is applied at the size that is shown.
  const Pipeline blur(parameters, rect_of(pass.working));

  const Rect changed = drawable.changed_by(rescaled(blur.bounds(), pass.working, full));
  const Rect blurred = visible & rescaled(changed, full, grid);
  const Rect area = hull(visible & rect_of(grid), blurred);
  if (area.empty()) return {grid};
  Frame frame = {grid, original(work, area), Surface(area)};

  const bool is_update = look_of(work) == last_.look && last_.surface.area() == area;
  const Rect inexact = is_update ? last_.inexact : Rect();
  Rect stale = is_update ? repainted(work, blur, pass.working) & area : area;
  if (pass.mends_inexact) stale = hull(stale, inexact);
  if (is_update) copy_part(last_.surface, area, frame.after);
  copy_part(frame.before, stale, frame.after);

  const bool blurs = (show == Show::kPhoto || is_tint(show)) && !(stale & blurred).empty();
  if (blurs) draw_blur(work, pass, blur, stale & blurred, frame.after);
  draw_view(show, drawable.scene, work.parameters, grid, stale, work.proxies, work.workers,
            frame.after);
  last_ = {look_of(work), drawable.scene.strokes, frame.after,
           pass.mends_inexact ? Rect() : hull(inexact, blurs && !pass.is_exact ? stale : Rect())};
  frame.exact = last_.inexact.empty();
  return frame;
}

void Renderer::draw_blur(const Work& work, const Pass& pass, const Pipeline& blur, const Rect& area,
                         const Surface& surface) const {
  const Drawable& drawable = work.drawable;
  const Size grid = work.framing.grid;
  const pipeline::Scene scene = work.proxies.scene(drawable.scene, work.parameters, pass.working,
                                                   work.workers, pass.reduced_under);
  const Plane result =
      render_blur(blur, scene, pass.working, grid, area, drawable.pixels, work.workers);
  const Size result_size = scale_between(pass.working, grid) >= 1 ? pass.working : grid;
  const Source shown = work.proxies.photo(drawable.scene.photo, grid, work.workers);
  std::optional<depth::DepthMap> mask;
  if (drawable.scene.mask) mask = work.proxies.mask(drawable.scene, grid, work.workers);
  for (const Rect& piece : cut(area, kFitsCache)) {
    Plane colors = resample(pipeline::pixels_of(result), result_size, grid, piece);
    if (mask || drawable.keeps_alpha) {
      const Plane before = read_anywhere(shown, piece);
      if (mask) {
        mix(before.view(),
            pipeline::resample({mask->extent, 1, mask->read}, grid, grid, piece).view(),
            colors.view());
      }
      if (drawable.keeps_alpha) copy_alpha(before.view(), colors.view());
    }
    surface.show(colors.view(), format_of(drawable), to_screen_);
  }
}

Surface Renderer::original(const Work& work, const Rect& area) {
  const Drawable& drawable = work.drawable;
  const Size grid = work.framing.grid;
  if (original_.pixels == drawable.pixels && original_.grid == grid &&
      original_.surface.area() == area) {
    return original_.surface;
  }
  const Source shown = work.proxies.photo(drawable.scene.photo, grid, work.workers);
  Surface surface(area);
  for (const Rect& piece : cut(area, kFitsCache)) {
    surface.show(read_anywhere(shown, piece).view(), format_of(drawable), to_screen_);
  }
  original_ = {drawable.pixels, grid, surface};
  return surface;
}

}  // namespace phasor::ui
