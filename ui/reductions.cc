#include "ui/reductions.h"

namespace phasor::ui {

const Babl* light_format(GeglBuffer* picture) {
  const Babl* format = gegl_buffer_get_format(picture);
  const bool grey = (babl_get_model_flags(format) & BABL_MODEL_FLAG_GRAY) != 0;
  return babl_format_with_space(grey ? "YaA float" : "RaGaBaA float", format);
}

Ref<GeglBuffer> Reductions::picture(GeglBuffer* source, Size size) {
  return get(source, light_format(source), size);
}

Ref<GeglBuffer> Reductions::map(GeglBuffer* source, Size size) {
  return get(source, stored_grey(gegl_buffer_get_format(source)), size);
}

Ref<GeglBuffer> Reductions::get(GeglBuffer* source, const Babl* format, Size size) {
  constexpr std::size_t kKept = 16;
  constexpr int kRowsAtOnce = 128;
  // Averaging a copy that is hardly larger than the new one would soften it.
  constexpr double kLeastStep = 1.9;

  if (size_of(source) == size) return share(source);
  GeglBuffer* nearest = source;
  for (auto copy = copies_.begin(); copy != copies_.end(); ++copy) {
    if (copy->source != source || copy->format != format) continue;
    const Size held = size_of(copy->buffer.get());
    if (held == size) {
      copies_.splice(copies_.begin(), copies_, copy);
      return share(copy->buffer.get());
    }
    if (held.width >= kLeastStep * size.width && held.width < size_of(nearest).width) {
      nearest = copy->buffer.get();
    }
  }

  const GeglRectangle extent{0, 0, size.width, size.height};
  Ref<GeglBuffer> reduced(gegl_buffer_new(&extent, format));
  for (const GeglRectangle& band : pieces_of(extent, {size.width, kRowsAtOnce})) {
    const Raster rows = resample(nearest, format, size_of(nearest), size, band);
    gegl_buffer_set(reduced.get(), &band, 0, format, rows.values.data(), GEGL_AUTO_ROWSTRIDE);
  }
  copies_.push_front({source, format, share(reduced.get())});
  if (copies_.size() > kKept) copies_.pop_back();
  return reduced;
}

}  // namespace phasor::ui
