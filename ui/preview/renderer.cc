#include "ui/preview/renderer.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>

#include "image/loops.h"
#include "pipeline/pipeline.h"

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

double scale_between(Size from, Size to) { return 1.0 * (to.x + to.y) / (from.x + from.y); }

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
  const bool boosted = highlights.active() || parameters.lamp_gain > 0;
  const bool has_small_blurs = !parameters.is_even() || radius < kLeastBoostedRadius;
  const bool has_detail = !parameters.is_even() || parameters.grain.deviation > 0;
  return {size, highlights.active() && radius >= 1 ? highlights : Highlights(),
          !(has_detail && size != grid) && !(boosted && has_small_blurs)};
}

/// The part of a picture of that size that the blur takes for all of it.
Rect seen_at(const Drawable& drawable, Size size) {
  return rescaled(drawable.seen, drawable.scene.photo.extent.size(), size);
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

/// Lets `original` show through `blurred` as far as `mask` is below 1.
void mix(const ConstView& original, const std::optional<Plane>& mask, bool keep_alpha,
         const View& blurred) {
  const int colors = blurred.channels - 1;
  for_each_point(blurred.rect, [&](int x, int y) {
    const float share = mask ? *mask->view().at(x, y) : 1;
    const float* from = original.at(x, y);
    float* to = blurred.at(x, y);
    const float alpha = std::lerp(from[colors], to[colors], share);
    const float weight = alpha > 0 ? share * to[colors] / alpha : 0;
    for (int c = 0; c < colors; ++c) to[c] = std::lerp(from[c], to[c], weight);
    to[colors] = keep_alpha ? from[colors] : alpha;
  });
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
  Frame frame = render(work, plan.size, highlights);
  frame.exact = plan.exact && plan.highlights == highlights;
  return frame;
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
  return render(work, plan.exact ? plan.size : photo.extent.size(), plan.highlights);
}

Frame Renderer::render(const Work& work, Size working, const Highlights& reduced_under) {
  const Drawable& drawable = work.drawable;
  const Rect full = drawable.scene.photo.extent;
  const Size grid = work.framing.grid;
  pipeline::Scene scene =
      work.proxies.scene(drawable.scene, work.parameters, working, work.workers, reduced_under);
  scene.photo.extent = seen_at(drawable, working);
  const Pipeline blur(work.parameters.reduced(scale_between(full.size(), working)),
                      scene.photo.extent);

  const Rect changed = drawable.changed_by(rescaled(blur.bounds(), working, full.size()));
  const Rect blurred = work.framing.visible & rescaled(changed, full.size(), grid);
  const Rect area = hull(work.framing.visible & rect_of(grid), blurred);
  if (area.empty()) return {grid};
  Frame frame = {grid, original(work, area), Surface(area)};
  std::ranges::copy(frame.before.pixels(), frame.after.pixels().begin());

  if (!blurred.empty()) {
    const Plane result =
        render_blur(blur, scene, working, grid, blurred, drawable.pixels, work.workers);
    const Size result_size = scale_between(working, grid) >= 1 ? working : grid;
    const Source shown = work.proxies.photo(drawable.scene.photo, grid, work.workers);
    std::optional<depth::DepthMap> mask;
    if (drawable.mask) {
      mask = work.proxies.depth(drawable.mask, maps::DepthUnits::kStored, full, grid, work.workers);
    }
    for (const Rect& piece : cut(blurred, kFitsCache)) {
      Plane colors = resample(pipeline::pixels_of(result), result_size, grid, piece);
      std::optional<Plane> shares;
      if (mask) shares = pipeline::resample({mask->extent, 1, mask->read}, grid, grid, piece);
      if (mask || drawable.keeps_alpha) {
        mix(read_anywhere(shown, piece).view(), shares, drawable.keeps_alpha, colors.view());
      }
      frame.after.show(colors.view(), format_of(drawable), to_screen_);
    }
  }
  if (work.framing.shows_focus && !work.parameters.is_even()) tint_focus(work, frame.after);
  return frame;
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

/// Tints the pixels that are blurred by less than one pixel, or by one step of an 8-bit map.
void Renderer::tint_focus(const Work& work, const Surface& surface) {
  const Size grid = work.framing.grid;
  const Parameters parameters = {.map = work.parameters.map,
                                 .shape = work.parameters.shape,
                                 .focus = work.parameters.focus,
                                 .outline = work.parameters.outline};
  pipeline::Scene scene = work.proxies.scene(work.drawable.scene, parameters, grid, work.workers);
  scene.photo.extent = seen_at(work.drawable, grid);
  Plane depths(scene.photo.extent & surface.area(), 2);
  Pipeline(parameters.reduced(scale_between(work.drawable.scene.photo.extent.size(), grid)),
           scene.photo.extent, Pipeline::Output::kDepth)
      .render(scene, depths.rect(), access_to(depths.view()), work.workers, work.workers.stop);

  const double radius = std::clamp(work.parameters.lens.radius, 1.0, 255.0);
  for_each_point(depths.rect(), [&](int x, int y) {
    if (std::abs(parameters.focus.defocus(*depths.view().at(x, y), radius)) > 1) return;
    constexpr std::uint32_t kHalfOfGreen = 0x80107030;
    surface.at(x, y) = ((surface.at(x, y) >> 1) & 0x7F7F7F7F) + kHalfOfGreen;
  });
}

}  // namespace phasor::ui
