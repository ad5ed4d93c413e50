#include "ui/preview/renderer.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace phasor::ui {
namespace {

// The sharpest disc's edge is 3% of its radius wide, so this many pixels still resolve it.
constexpr double kLargestWorkingRadius = 128;
// A light that spreads over fewer pixels of a copy than this looks too bright under a boost.
constexpr double kLeastBoostedRadius = 4;
// Working in strips keeps the floats in the processor's cache, and spares mapping fresh memory.
constexpr Size kStrip{4096, 16};

void for_each_pixel(const GeglRectangle& area, const auto& visit) {
  for (int y = area.y; y < area.y + area.height; ++y) {
    for (int x = area.x; x < area.x + area.width; ++x) visit(x, y);
  }
}

double scale_between(Size from, Size to) {
  return 1.0 * (to.width + to.height) / (from.width + from.height);
}

/// The copy that a sketch should blur.
struct Plan {
  Size size;
  Highlights highlights;
  bool exact;
};

Plan plan_sketch(const Job& job, const View& view) {
  const Size full = size_of(job.subject.pixels);
  double radius = job.settings.number("radius") * scale_between(full, view.grid);
  double scale = 1;
  while (radius * scale > kLargestWorkingRadius) scale /= 2;
  radius *= scale;
  const Size size = scaled(view.grid, scale);
  if (size == full || radius == 0) return {size, {}, true};

  const Highlights highlights = highlights_of(job.settings);
  const bool has_small_blurs = job.depth != nullptr || radius < kLeastBoostedRadius;
  const bool lost_detail = job.depth != nullptr && size != view.grid;
  return {size, radius >= 1 ? highlights : Highlights(),
          !lost_detail && !(highlights.active() && has_small_blurs)};
}

/// Beyond the buffer's extent, all is transparent.
Raster read(GeglBuffer* buffer, const Babl* format, const GeglRectangle& area) {
  Raster raster(area, babl_format_get_n_components(format));
  gegl_buffer_get(buffer, &area, 1, format, raster.values.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  return raster;
}

/// Lets `original` show through `blurred` where it is not selected. An empty selection selects all.
void mix(const Raster& original, const Raster& selection, bool keep_alpha, Raster& blurred) {
  for_each_pixel(blurred.area, [&](int x, int y) {
    const float share = selection.values.empty() ? 1 : selection.at(x, y)[0];
    const std::span<const float> from = original.at(x, y);
    const std::span<float> to = blurred.at(x, y);
    for (std::size_t c = 0; c < to.size(); ++c) to[c] = (1 - share) * from[c] + share * to[c];
    if (!keep_alpha) return;
    const float gain = to.back() > 0 ? from.back() / to.back() : 0;
    for (float& value : to) value *= gain;
  });
}

/// Tints the pixels that are blurred by less than one pixel.
void tint_focus(const Raster& depth, const settings::Settings& settings, const Frame& frame) {
  const double focus = settings.number("focus");
  const double stored_focus = settings.number("invert-depth") != 0 ? 1 - focus : focus;
  const double reach =
      settings.number("focus-range") + 1 / std::clamp(settings.number("radius"), 1.0, 255.0);
  const std::span pixels = pixels_of(frame.after);
  for_each_pixel(depth.area, [&](int x, int y) {
    if (!(std::abs(std::clamp(depth.at(x, y)[0], 0.F, 1.F) - stored_focus) <= reach)) return;
    constexpr std::uint32_t kHalfOfGreen = 0x80107030;
    std::uint32_t& pixel = pixels[(y - frame.area.y) * frame.area.width + (x - frame.area.x)];
    pixel = ((pixel >> 1) & 0x7F7F7F7F) + kHalfOfGreen;
  });
}

}  // namespace

Frame Renderer::sketch(const Job& job, const View& view) {
  const Plan plan = plan_sketch(job, view);
  const Ref<GeglBuffer> pixels = reductions_.picture(
      job.subject.pixels, plan.size, plan.highlights.active() ? reduced_under_ : Highlights());
  const int whole = std::max({view.visible.width, view.visible.height, 1});
  Frame frame = render(job, view, pixels.get(), whole, always).value_or(Frame());
  frame.exact = plan.exact && (!plan.highlights.active() || plan.highlights == reduced_under_);
  return frame;
}

std::optional<Frame> Renderer::exact(const Job& job, const View& view, const Wanted& wanted) {
  const Plan plan = plan_sketch(job, view);
  if (plan.highlights.active()) {
    if (!reductions_.picture(job.subject.pixels, plan.size, plan.highlights, wanted)) return {};
    reduced_under_ = plan.highlights;
  }
  if (plan.exact) return sketch(job, view);

  // Small pieces are soon abandoned; but each reads a margin of one radius, over and over.
  const double piece_size = std::clamp(4 * job.settings.number("radius"), 1024.0, 2048.0);
  const double scale = scale_between(size_of(job.subject.pixels), view.grid);
  return render(job, view, job.subject.pixels, std::ceil(piece_size * scale), wanted);
}

std::optional<Frame> Renderer::render(const Job& job, const View& view, GeglBuffer* pixels,
                                      int piece_size, const Wanted& wanted) {
  const Size full = size_of(job.subject.pixels);
  const Size working = size_of(pixels);
  const Babl* format = light_format(job.subject.pixels);
  const Ref<GeglBuffer> shown = reductions_.picture(job.subject.pixels, view.grid);
  const Ref<GeglBuffer> depth = job.depth == nullptr || working == full
                                    ? share(job.depth)
                                    : reductions_.map(job.depth, working);

  Job reduced = job;
  reduced.subject.pixels = pixels;
  reduced.subject.selected = rescaled(job.subject.selected, full, working);
  reduced.depth = depth.get();
  reduced.settings.set_number("radius",
                              job.settings.number("radius") * scale_between(full, working));
  const op::BufferBlur blur = blur_of(reduced);
  const GeglRectangle changed = changed_area(reduced, blur);

  const GeglRectangle subject = intersection(view.visible, *gegl_buffer_get_extent(shown.get()));
  const GeglRectangle blurred = intersection(view.visible, rescaled(changed, working, view.grid));
  Frame frame{view.grid};
  gegl_rectangle_bounding_box(&frame.area, &subject, &blurred);
  if (gegl_rectangle_is_empty(&frame.area)) return frame;

  frame.before = original(shown.get(), frame.area);
  frame.after = new_surface(frame.area);
  std::ranges::copy(pixels_of(frame.before), pixels_of(frame.after).begin());

  // The operations' own, so that their tiles are shared instead of converted.
  const Babl* output_format = babl_format_with_space(
      babl_format_get_n_components(format) == 2 ? "YA float" : "RGBA float", format);
  for (const GeglRectangle& piece : pieces_of(blurred, {piece_size, piece_size})) {
    if (!wanted()) return std::nullopt;
    const GeglRectangle needed =
        intersection(grown(rescaled(piece, view.grid, working), 1), changed);
    const Ref<GeglBuffer> result(gegl_buffer_new(&needed, output_format));
    blur.render(needed, result.get());
    for (const GeglRectangle& strip : pieces_of(piece, kStrip)) {
      Raster light = resample(result.get(), format, working, view.grid, strip);
      if (job.subject.selection != nullptr || job.subject.keeps_alpha) {
        mix(read(shown.get(), format, strip), read_map(job.subject.selection, view.grid, strip),
            job.subject.keeps_alpha, light);
      }
      show(light, format, frame.after, frame.area);
    }
  }

  frame.depth = read_map(job.depth, view.grid, subject);
  if (view.tint_focus) tint_focus(frame.depth, job.settings, frame);
  return frame;
}

Raster Renderer::read_map(GeglBuffer* map, Size grid, const GeglRectangle& area) {
  if (map == nullptr) return {};
  const Ref<GeglBuffer> source =
      size_of(map).width > grid.width ? reductions_.map(map, grid) : share(map);
  return resample(source.get(), stored_grey(gegl_buffer_get_format(map)), size_of(source.get()),
                  grid, area);
}

Surface Renderer::original(GeglBuffer* shown, const GeglRectangle& area) {
  if (original_.source.get() == shown && gegl_rectangle_equal(&original_.area, &area)) {
    return original_.surface;
  }
  const Babl* format = light_format(shown);
  Surface surface = new_surface(area);
  for (const GeglRectangle& strip : pieces_of(area, kStrip)) {
    show(read(shown, format, strip), format, surface, area);
  }
  original_ = {share(shown), area, surface};
  return surface;
}

void Renderer::show(const Raster& light, const Babl* format, const Surface& surface,
                    const GeglRectangle& area) const {
  const auto [left, top, width, height] = light.area;
  const Babl* fish = babl_fish(format, "cairo-ARGB32");
  for (int y = top; y < top + height; ++y) {
    const std::span row =
        pixels_of(surface).subspan((y - area.y) * area.width + left - area.x, width);
    if (to_screen_) {
      to_screen_(format, light.at(left, y).data(), row);
    } else {
      babl_process(fish, light.at(left, y).data(), row.data(), width);
    }
  }
}

}  // namespace phasor::ui
