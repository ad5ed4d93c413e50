#include "ui/preview/renderer.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

#include "engine/refine/refine.h"
#include "gegl/buffers.h"
#include "gegl/maps.h"
#include "settings/blur.h"
#include "settings/depth.h"
#include "settings/focus.h"
#include "settings/lens.h"

namespace phasor::ui {
namespace {

using lens::Highlights;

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

Plan plan_sketch(const Order& order, const View& view) {
  const Size full = size_of(order.subject.pixels);
  double radius = order.settings.number("radius") * scale_between(full, view.grid);
  double scale = 1;
  while (radius * scale > kLargestWorkingRadius) scale /= 2;
  radius *= scale;
  const Size size = scaled(view.grid, scale);
  if (size == full || radius == 0) return {size, {}, true};

  const Highlights highlights = settings::lens_of(order.settings).highlights;
  const bool boosted = highlights.active() || order.settings.number("lamp-boost") > 0;
  const bool uneven = order.depth != nullptr || order.settings.has_shape();
  const bool has_small_blurs = uneven || radius < kLeastBoostedRadius;
  const bool has_detail = uneven || order.settings.number("grain") > 0;
  return {size, highlights.active() && radius >= 1 ? highlights : Highlights(),
          !(has_detail && size != view.grid) && !(boosted && has_small_blurs)};
}

/// Beyond the picture, all is transparent.
Raster read_raster(const Source& picture, const GeglRectangle& area) {
  Raster raster(area, color_count(picture.model) + 1);
  const Rect inside = op::to_engine(area) & picture.extent;
  if (inside.empty()) return raster;
  picture.read(inside, [&](const ConstView& part) { copy(part, raster.view().crop(part.rect)); });
  return raster;
}

/// Stores a result as the subject would: one of integers cannot hold what is brighter than white.
Sink sink_into(Raster& result, GeglBuffer* subject) {
  const Babl* type = babl_format_get_type(gegl_buffer_get_format(subject), 0);
  const bool clips =
      type != babl_type("half") && type != babl_type("float") && type != babl_type("double");
  return [view = result.view(), clips](const Rect& rect, const auto& visit) {
    const phasor::View part = view.crop(rect);
    visit(part);
    for (int y = rect.y.begin; clips && y < rect.y.end; ++y) {
      for (float& value : std::span(part.row(y), part.at(rect.x.end, y))) {
        value = std::min(value, 1.0F);
      }
    }
  };
}

/// Lets `original` show through `blurred` where it is not selected. An empty selection selects all.
void mix(const Raster& original, const Raster& selection, bool keep_alpha, Raster& blurred) {
  for_each_pixel(blurred.area, [&](int x, int y) {
    const float share = selection.values.empty() ? 1 : selection.at(x, y)[0];
    const std::span<const float> from = original.at(x, y);
    const std::span<float> to = blurred.at(x, y);
    const float alpha = std::lerp(from.back(), to.back(), share);
    const float weight = alpha > 0 ? share * to.back() / alpha : 0;
    for (std::size_t c = 0; c + 1 < to.size(); ++c) to[c] = std::lerp(from[c], to[c], weight);
    to.back() = keep_alpha ? from.back() : alpha;
  });
}

}  // namespace

Frame Renderer::sketch(const Order& order, const View& view) {
  const Plan plan = plan_sketch(order, view);
  const Highlights highlights = plan.highlights.active() ? reduced_under_ : Highlights();
  const auto picture = reductions_.picture(order.subject.pixels, plan.size, highlights, always);
  const int whole = std::max({view.visible.width, view.visible.height, 1});
  Frame frame = render(order, view, picture.value_or(Source()), whole, always).value_or(Frame());
  frame.exact = plan.exact && plan.highlights == highlights;
  return frame;
}

std::optional<Frame> Renderer::exact(const Order& order, const View& view, const Wanted& wanted) {
  const Plan plan = plan_sketch(order, view);
  if (plan.highlights.active()) {
    if (!reductions_.picture(order.subject.pixels, plan.size, plan.highlights, wanted)) return {};
    reduced_under_ = plan.highlights;
  }
  if (plan.exact) return sketch(order, view);

  // Small pieces are soon abandoned; but each reads a margin of one radius, over and over.
  const double piece_size = std::clamp(4 * order.settings.number("radius"), 1024.0, 2048.0);
  const double scale = scale_between(size_of(order.subject.pixels), view.grid);
  return render(order, view, source_of(order.subject.pixels), std::ceil(piece_size * scale),
                wanted);
}

std::optional<Frame> Renderer::render(const Order& order, const View& view, Source picture,
                                      int piece_size, const Wanted& wanted) {
  const Subject& subject = order.subject;
  const Size full = size_of(subject.pixels);
  const Size working = size_of(picture.extent);
  const Source shown = reductions_.picture(subject.pixels, view.grid);
  picture.extent = op::to_engine(rescaled(seen_area(order), full, working));

  const settings::Blur blur(order.settings, picture.extent,
                            order.depth != nullptr ? settings::Depth::kMap : settings::Depth::kNone,
                            scale_between(full, working));
  std::optional<depth::DepthMap> map;
  if (order.depth != nullptr) map = depth_map(order, working);
  std::optional<Source> lost;
  if (working != full && order.settings.number("lamp-boost") > 0) {
    lost = reductions_.lost_light(subject.pixels, working);
    lost->extent = picture.extent;
  }

  const GeglRectangle bounds = op::to_gegl(blur.bounds());
  const GeglRectangle changed =
      rescaled(changed_area(order, rescaled(bounds, working, full)), full, view.grid);
  const GeglRectangle blurred = intersection(view.visible, changed);
  const GeglRectangle unblurred = intersection(view.visible, op::to_gegl(shown.extent));
  Frame frame{view.grid};
  gegl_rectangle_bounding_box(&frame.area, &unblurred, &blurred);
  if (gegl_rectangle_is_empty(&frame.area)) return frame;

  frame.before = original(subject.pixels, view.grid, frame.area);
  frame.after = new_surface(frame.area);
  std::ranges::copy(pixels_of(frame.before), pixels_of(frame.after).begin());

  std::optional<depth::DepthMap> selection;
  if (subject.selection != nullptr) selection = reductions_.map(subject.selection, {}, view.grid);
  const auto selected = [&](const GeglRectangle& area) {
    if (!selection) return Raster();
    return resample({selection->extent, 1, selection->read}, view.grid, view.grid, area);
  };

  for (const GeglRectangle& piece : pieces_of(blurred, {piece_size, piece_size})) {
    if (!wanted()) return std::nullopt;
    Raster result(intersection(grown(rescaled(piece, view.grid, working), 1), bounds),
                  color_count(picture.model) + 1);
    if (result.values.empty()) continue;
    blur.render(picture, map ? &*map : nullptr, op::to_engine(result.area),
                sink_into(result, subject.pixels), op::gegl_workers(), lost ? &*lost : nullptr);
    for (const GeglRectangle& strip : pieces_of(piece, kStrip)) {
      Raster colors = resample(pixels_of(result), working, view.grid, strip);
      if (selection || subject.keeps_alpha) {
        mix(read_raster(shown, strip), selected(strip), subject.keeps_alpha, colors);
      }
      show(colors, subject.pixels, frame.after, frame.area);
    }
  }

  if (view.tint_focus && (map || order.settings.has_shape())) tint_focus(order, frame);
  return frame;
}

depth::DepthMap Renderer::depth_map(const Order& order, Size size) {
  const double units = order.settings.number("depth-units");
  if (examined_.map != order.depth || examined_.units != units) {
    examined_ = {order.depth, units, detect_encoding(order.settings, op::raw_map(order.depth))};
  }
  // At full size, a map that is larger than the picture must be read as OK will read it.
  return reductions_.map(order.depth, examined_.reading,
                         size == size_of(order.subject.pixels) ? size_of(order.depth) : size);
}

/// Tints the pixels that are blurred by less than one pixel, or by one step of an 8-bit map.
void Renderer::tint_focus(const Order& order, const Frame& frame) {
  const settings::Settings& settings = order.settings;
  const GeglRectangle seen = rescaled(seen_area(order), size_of(order.subject.pixels), frame.grid);
  Raster defocus(intersection(seen, frame.area), 1);
  if (defocus.values.empty()) return;
  const Rect extent = op::to_engine(seen);
  const double radius = std::clamp(settings.number("radius"), 1.0, 255.0);
  if (order.depth != nullptr) {
    const depth::DepthMap map = refine::refine_map(
        depth_map(order, frame.grid), reductions_.picture(order.subject.pixels, frame.grid),
        settings.number("depth-refine"));
    read_defocus(map, extent, focus_of(settings), radius, defocus.view());
  } else {
    read_defocus(depth_of(shape_of(settings), extent), extent, {}, radius, defocus.view());
  }

  const std::span pixels = pixels_of(frame.after);
  for_each_pixel(defocus.area, [&](int x, int y) {
    if (std::abs(defocus.at(x, y)[0]) > 1) return;
    constexpr std::uint32_t kHalfOfGreen = 0x80107030;
    std::uint32_t& pixel = pixels[(y - frame.area.y) * frame.area.width + (x - frame.area.x)];
    pixel = ((pixel >> 1) & 0x7F7F7F7F) + kHalfOfGreen;
  });
}

Surface Renderer::original(GeglBuffer* subject, Size grid, const GeglRectangle& area) {
  if (original_.subject == subject && original_.grid == grid &&
      gegl_rectangle_equal(&original_.area, &area)) {
    return original_.surface;
  }
  const Source shown = reductions_.picture(subject, grid);
  Surface surface = new_surface(area);
  for (const GeglRectangle& strip : pieces_of(area, kStrip)) {
    show(read_raster(shown, strip), subject, surface, area);
  }
  original_ = {subject, grid, area, surface};
  return surface;
}

void Renderer::show(const Raster& colors, GeglBuffer* subject, const Surface& surface,
                    const GeglRectangle& area) const {
  const auto [left, top, width, height] = colors.area;
  const Babl* format = op::working_format(gegl_buffer_get_format(subject));
  const Babl* fish = to_screen_ ? nullptr : babl_fish(format, "cairo-ARGB32");
  for (int y = top; y < top + height; ++y) {
    const std::span row =
        pixels_of(surface).subspan((y - area.y) * area.width + left - area.x, width);
    if (to_screen_) {
      to_screen_(format, colors.at(left, y).data(), row);
    } else {
      babl_process(fish, colors.at(left, y).data(), row.data(), width);
    }
  }
}

}  // namespace phasor::ui
