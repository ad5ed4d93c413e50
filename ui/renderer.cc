#include "ui/renderer.h"

#include <algorithm>
#include <cmath>
#include <new>
#include <utility>

namespace phasor::ui {
namespace {

// The sharpest disc's edge is 3% of its radius wide, so this many pixels still resolve it.
constexpr double kLargestWorkingRadius = 128;

void for_each_pixel(const GeglRectangle& area, const auto& visit) {
  for (int y = area.y; y < area.y + area.height; ++y) {
    for (int x = area.x; x < area.x + area.width; ++x) visit(x, y);
  }
}

double scale_between(Size from, Size to) {
  return 1.0 * (to.width + to.height) / (from.width + from.height);
}

/// Lays `blurred` over `picture`, as far as it is selected. An empty selection selects all.
void mix(const Raster& blurred, const Raster& selection, bool keep_alpha, Raster& picture) {
  for_each_pixel(blurred.area, [&](int x, int y) {
    const float share = selection.values.empty() ? 1 : selection.at(x, y)[0];
    const std::span<const float> from = blurred.at(x, y);
    const std::span<float> to = picture.at(x, y);
    const float alpha = to.back();
    for (std::size_t c = 0; c < to.size(); ++c) to[c] = (1 - share) * to[c] + share * from[c];
    if (!keep_alpha) return;
    const float gain = to.back() > 0 ? alpha / to.back() : 0;
    for (float& value : to) value *= gain;
  });
}

/// Tints the pixels that are blurred by less than one pixel.
void tint_focus(const Raster& depth, const settings::Settings& settings, const Frame& frame) {
  const double focus = settings.number("focus");
  const double stored_focus = settings.number("invert-depth") != 0 ? 1 - focus : focus;
  const double reach =
      settings.number("focus-range") + 1 / std::clamp(settings.number("radius"), 1.0, 255.0);
  auto* pixels = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(frame.after.get()));
  for_each_pixel(depth.area, [&](int x, int y) {
    if (!(std::abs(std::clamp(depth.at(x, y)[0], 0.F, 1.F) - stored_focus) <= reach)) return;
    constexpr std::uint32_t kHalfOfGreen = 0x80107030;
    std::uint32_t& pixel = pixels[(y - frame.area.y) * frame.area.width + (x - frame.area.x)];
    pixel = ((pixel >> 1) & 0x7F7F7F7F) + kHalfOfGreen;
  });
  cairo_surface_mark_dirty(frame.after.get());
}

}  // namespace

Frame Renderer::sketch(const Job& job, const View& view) {
  const Size full = size_of(job.subject.pixels);
  const double radius = job.settings.number("radius");
  double scale = 1;
  while (radius * scale_between(full, view.grid) * scale > kLargestWorkingRadius) scale /= 2;
  const Size working = scaled(view.grid, scale);

  const int whole = std::max({view.visible.width, view.visible.height, 1});
  Frame frame = render(job, view, working, whole, [] { return true; }).value_or(Frame());
  const bool lost_lights = working != full && job.settings.number("highlight-boost") > 0;
  const bool lost_detail = working != view.grid && job.depth != nullptr;
  frame.exact = radius == 0 || !(lost_lights || lost_detail);
  return frame;
}

std::optional<Frame> Renderer::exact(const Job& job, const View& view,
                                     const std::function<bool()>& wanted) {
  // Small pieces are soon abandoned; but each reads a margin of one radius, over and over.
  const double piece_size = std::clamp(4 * job.settings.number("radius"), 1024.0, 2048.0);
  const Size full = size_of(job.subject.pixels);
  return render(job, view, full, std::ceil(piece_size * scale_between(full, view.grid)), wanted);
}

std::optional<Frame> Renderer::render(const Job& job, const View& view, Size working,
                                      int piece_size, const std::function<bool()>& wanted) {
  const Size full = size_of(job.subject.pixels);
  const Babl* format = light_format(job.subject.pixels);
  const Ref<GeglBuffer> shown = reductions_.picture(job.subject.pixels, view.grid);
  const Ref<GeglBuffer> pixels = reductions_.picture(job.subject.pixels, working);
  const Ref<GeglBuffer> depth = job.depth == nullptr || working == full
                                    ? share(job.depth)
                                    : reductions_.map(job.depth, working);

  Job reduced = job;
  reduced.subject.pixels = pixels.get();
  reduced.subject.selected = rescaled(job.subject.selected, full, working);
  reduced.depth = depth.get();
  reduced.settings.set_number("radius",
                              job.settings.number("radius") * scale_between(full, working));
  const settings::Blur blur = blur_of(reduced);
  const GeglRectangle changed = changed_area(reduced, blur);

  const GeglRectangle subject = intersection(view.visible, *gegl_buffer_get_extent(shown.get()));
  const GeglRectangle blurred = intersection(view.visible, rescaled(changed, working, view.grid));
  Frame frame{view.grid};
  gegl_rectangle_bounding_box(&frame.area, &subject, &blurred);
  if (gegl_rectangle_is_empty(&frame.area)) return frame;

  Raster picture(frame.area, babl_format_get_n_components(format));
  gegl_buffer_get(shown.get(), &frame.area, 1, format, picture.values.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  frame.before = to_surface(picture, format);

  const Raster selection = read_map(job.subject.selection, view.grid, blurred);
  for (const GeglRectangle& piece : pieces_of(blurred, {piece_size, piece_size})) {
    if (!wanted()) return std::nullopt;
    const GeglRectangle needed =
        intersection(grown(rescaled(piece, view.grid, working), 1), changed);
    const Ref<GeglBuffer> result(gegl_buffer_new(&needed, format));
    blur.render(needed, result.get());
    mix(resample(result.get(), format, working, view.grid, piece), selection,
        job.subject.keeps_alpha, picture);
  }
  frame.after = to_surface(picture, format);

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

Surface Renderer::to_surface(const Raster& light, const Babl* format) const {
  Surface surface(
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, light.area.width, light.area.height),
      cairo_surface_destroy);
  if (cairo_surface_status(surface.get()) != CAIRO_STATUS_SUCCESS) throw std::bad_alloc();
  const std::span pixels(
      reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(surface.get())),
      light.values.size() / light.channels);
  if (to_screen_) {
    to_screen_(format, light.values.data(), pixels);
  } else {
    babl_process(babl_fish(format, "cairo-ARGB32"), light.values.data(), pixels.data(),
                 static_cast<long>(pixels.size()));
  }
  cairo_surface_mark_dirty(surface.get());
  return surface;
}

}  // namespace phasor::ui
