#include "ui/preview/reductions.h"

namespace phasor::ui {

const Babl* light_format(GeglBuffer* picture) {
  const Babl* format = gegl_buffer_get_format(picture);
  const bool grey = (babl_get_model_flags(format) & BABL_MODEL_FLAG_GRAY) != 0;
  return babl_format_with_space(grey ? "YaA float" : "RaGaBaA float", format);
}

Ref<GeglBuffer> Reductions::picture(GeglBuffer* source, Size size, const Highlights& highlights,
                                    const Wanted& wanted) {
  return get({source, light_format(source), highlights}, size, wanted);
}

Ref<GeglBuffer> Reductions::map(GeglBuffer* source, Size size) {
  return get({source, stored_grey(gegl_buffer_get_format(source)), {}}, size, always);
}

Ref<GeglBuffer> Reductions::get(const Kind& kind, Size size, const Wanted& wanted) {
  constexpr std::size_t kKept = 16;
  constexpr int kRowsAtOnce = 128;
  // Averaging a copy that is hardly larger than the new one would soften it.
  constexpr double kLeastStep = 1.9;

  if (size_of(kind.source) == size) return share(kind.source);
  GeglBuffer* nearest = kind.source;
  for (auto copy = copies_.begin(); copy != copies_.end(); ++copy) {
    if (copy->kind != kind) continue;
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
  Ref<GeglBuffer> reduced(gegl_buffer_new(&extent, kind.format));
  for (const GeglRectangle& band : pieces_of(extent, {size.width, kRowsAtOnce})) {
    if (!wanted()) return nullptr;
    Raster rows = resample(nearest, kind.format, size_of(nearest), size, band,
                           [&kind](Raster& strip) { boost(kind.highlights, strip); });
    unboost(kind.highlights, rows);
    gegl_buffer_set(reduced.get(), &band, 0, kind.format, rows.values.data(), GEGL_AUTO_ROWSTRIDE);
  }
  copies_.push_front({kind, share(reduced.get())});
  if (copies_.size() > kKept) copies_.pop_back();
  return reduced;
}

}  // namespace phasor::ui
