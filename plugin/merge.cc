#include "plugin/merge.h"

#include <gegl-buffer-backend.h>
#include <glib/gi18n-lib.h>

#include <future>
#include <optional>
#include <utility>
#include <vector>

#include "gegl/buffers.h"
#include "plugin/edits.h"
#include "plugin/progress_bar.h"

namespace phasor::plugin {
namespace {

/// Where GIMP keeps a drawable's next pixels until they are merged. It sends the last of them when
/// it is let go of.
Ref<GeglBuffer> open_shadow(Item drawable) {
  Ref<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(drawable));
  check(shadow != nullptr);
  return shadow;
}

Size tile_size(GeglBuffer* buffer) {
  Size tile;
  g_object_get(buffer, "tile-width", &tile.x, "tile-height", &tile.y, nullptr);
  return tile;
}

/// An empty buffer whose tiles pass to `model` without being copied.
Ref<GeglBuffer> buffer_like(GeglBuffer* model, const Rect& rect) {
  const Size tile = tile_size(model);
  const GeglRectangle area = op::to_gegl(rect);
  return Ref<GeglBuffer>(
      GEGL_BUFFER(g_object_new(GEGL_TYPE_BUFFER, "x", area.x, "y", area.y, "width", area.width,
                               "height", area.height, "format", gegl_buffer_get_format(model),
                               "tile-width", tile.x, "tile-height", tile.y, nullptr)));
}

/// Frees a drawable's fetched tiles above a row. They would be fetched again if they were read.
void forget_tiles_above(GeglBuffer* pixels, int row) {
  const Size tile = tile_size(pixels);
  for (int y = 0; y < row / tile.y; ++y) {
    for (int x = 0; x * tile.x < gegl_buffer_get_width(pixels); ++x) {
      gegl_tile_source_void(GEGL_TILE_SOURCE(pixels), x, y, 0);
    }
  }
}

/// Sends one strip after another to a drawable's shadow, in the background. libgimp lets threads
/// take turns with tiles but not with calls, so wait() must come before any other call.
class ShadowWriter {
 public:
  explicit ShadowWriter(Item drawable) : drawable_(drawable) {}

  void send(Ref<GeglBuffer> strip) {
    wait();
    shadow_ = open_shadow(drawable_);
    gegl_buffer_copy(strip.get(), nullptr, GEGL_ABYSS_NONE, shadow_.get(),
                     gegl_buffer_get_extent(strip.get()));
    sending_ = std::async(std::launch::async, gegl_buffer_flush, shadow_.get());
  }

  void wait() {
    if (sending_.valid()) sending_.get();
    shadow_.reset();
  }

 private:
  Item drawable_;
  Ref<GeglBuffer> shadow_;
  std::future<void> sending_;
};

void report_progress(const Target& target, double done) {
  gimp_progress_update(done);
  target.check_unchanged();
}

/// Touching fresh memory can cost more than the blur. So each strip takes over the memory of an
/// earlier one, both for the drawable's tiles and for the result.
void render_to_shadow(const Target& target, const ui::Drawable& drawable,
                      const pipeline::Pipeline& blur, const Rect& area) {
  const ProgressBar bar(_("Phasor Lens Blur"));
  ShadowWriter writer(target.drawable());
  Ref<GeglBuffer> result;
  const auto open = [&](const pipeline::Strip& strip) {
    forget_tiles_above(drawable.pixels, strip.first_needed);
    result = buffer_like(drawable.pixels, strip.area);
    return op::sink_into(result.get());
  };
  const auto survey = [&](Range rows) {
    const Babl* format = gegl_buffer_get_format(drawable.pixels);
    if (drawable.scene.photo.extent.area() * babl_format_get_bytes_per_pixel(format) >
        pipeline::StripSink::kMostKeptBytes)
      forget_tiles_above(drawable.pixels, rows.begin);
  };
  const auto close = [&](const pipeline::Strip&) { writer.send(std::move(result)); };
  blur.render(drawable.scene, area, pipeline::StripSink{open, close, survey}, op::gegl_workers(),
              {}, [&](double done) {
                writer.wait();
                report_progress(target, done);
              });
  writer.wait();
}

/// Replaces what is selected of a drawable with its shadow.
void merge_shadow(Item drawable, const GeglRectangle& area) {
  check(gimp_drawable_merge_shadow(drawable, TRUE));
  gimp_drawable_free_shadow(drawable);
  gimp_drawable_update(drawable, area.x, area.y, area.width, area.height);
}

/// A shadow has its layer's size, so a result that reaches beyond the layer waits in memory.
void grow_and_merge(const Target& target, GeglBuffer* result) {
  const Item layer = target.drawable();
  const GeglRectangle area = *gegl_buffer_get_extent(result);
  const GeglRectangle whole{0, 0, area.width, area.height};
  check(gimp_layer_resize(layer, area.width, area.height, -area.x, -area.y));
  try {
    gegl_buffer_copy(result, &area, GEGL_ABYSS_NONE, open_shadow(layer).get(), &whole);
    merge_shadow(layer, whole);
  } catch (const Error&) {
    gimp_layer_resize(layer, target.place().width, target.place().height, area.x, area.y);
    throw;
  }
}

}  // namespace

Ref<GeglBuffer> render_to_memory(const Target& target, const ui::Drawable& drawable,
                                 const pipeline::Pipeline& blur, const Rect& area) {
  Ref<GeglBuffer> result = buffer_like(drawable.pixels, area);
  const ProgressBar bar(_("Phasor Lens Blur"));
  const auto open = [&](const pipeline::Strip&) { return op::sink_into(result.get()); };
  blur.render(drawable.scene, area, pipeline::StripSink{open}, op::gegl_workers(), {},
              [&](double done) { report_progress(target, done); });
  return result;
}

void merge(const Target& target, const ui::Drawable& drawable,
           const pipeline::Parameters& parameters) {
  const Rect& extent = drawable.scene.photo.extent;
  const pipeline::Pipeline blur(parameters, extent);
  Rect area = drawable.changed_by(blur.bounds());
  if (area.empty()) return;
  // A part of the drawable is merged by selecting it, which cannot be done beyond the canvas.
  const Rect canvas =
      rect_of(canvas_size(target.image())).shifted(-target.place().x, -target.place().y);
  if (!canvas.contains(area)) area = hull(area, extent);

  Ref<GeglBuffer> grown;
  if (extent.contains(area)) {
    render_to_shadow(target, drawable, blur, area);
  } else {
    grown = render_to_memory(target, drawable, blur, area);
  }

  check_changeable(target.drawable());
  target.check_unchanged();
  const UndoStep step(target.image());
  // The result has the selection's share in it already, as that was when the blur began.
  const GeglRectangle place = bounds(target.drawable());
  std::optional<SelectionAside> aside;
  if (!gimp_item_is_selection(target.drawable())) {
    aside.emplace(target.image(), area.contains(extent)
                                      ? std::nullopt
                                      : std::optional(area.shifted(place.x, place.y)));
  }
  if (grown) return grow_and_merge(target, grown.get());
  merge_shadow(target.drawable(), op::to_gegl(area));
}

}  // namespace phasor::plugin
