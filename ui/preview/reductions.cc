#include "ui/preview/reductions.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "engine/lamps/lamps.h"
#include "gegl/buffers.h"
#include "gegl/maps.h"
#include "ui/order.h"

namespace phasor::ui {
namespace {

Pixels sharing(const std::shared_ptr<const Raster>& raster) {
  Pixels pixels = pixels_of(*raster);
  pixels.read = [raster, read = pixels.read](const Rect& rect, const auto& visit) {
    read(rect, visit);
  };
  return pixels;
}

/// Null if it is no longer wanted.
std::shared_ptr<const Raster> reduce(const Pixels& source, Size size,
                                     const lens::Highlights& highlights, const Wanted& wanted) {
  // So much of the source stays in the processor's cache.
  constexpr Size kBlock{512, 128};
  const Size from = size_of(source.extent);
  auto reduced =
      std::make_shared<Raster>(GeglRectangle{0, 0, size.width, size.height}, source.channels);
  std::atomic<bool> abandoned = false;
  op::gegl_workers().for_each_of(
      pieces_of(reduced->area, scaled(kBlock, 1.0 * size.width / from.width)),
      [&](const GeglRectangle& piece) {
        if (!wanted()) abandoned = true;
        if (abandoned) return;
        copy(resample(source, from, size, piece, highlights).view(),
             reduced->view().crop(op::to_engine(piece)));
      });
  return abandoned ? nullptr : reduced;
}

Source with_pixels(const Source& picture, const Pixels& pixels) {
  return {pixels.extent, picture.model, pixels.read};
}

}  // namespace

Source Reductions::picture(GeglBuffer* buffer, Size size) {
  return picture(buffer, size, {}, always).value_or(Source());
}

std::optional<Source> Reductions::picture(GeglBuffer* buffer, Size size,
                                          const lens::Highlights& highlights,
                                          const Wanted& wanted) {
  const Source full = source_of(buffer);
  const auto pixels = get({buffer, Content::kPicture, highlights}, pixels_of(full), size, wanted);
  return pixels ? std::optional(with_pixels(full, *pixels)) : std::nullopt;
}

Source Reductions::lost_light(GeglBuffer* buffer, Size size) {
  const Source full = source_of(buffer);
  const Pixels lost = pixels_of(lamps::lost_light(full, full.extent));
  return with_pixels(full, get({buffer, Content::kLostLight}, lost, size, always).value_or(lost));
}

depth::DepthMap Reductions::map(GeglBuffer* buffer, const maps::Encoding& reading, Size size) {
  const depth::DepthMap full = decode_map(op::raw_map(buffer), reading);
  const Size own = size_of(full.extent);
  const Pixels depths{full.extent, 1, full.read};
  const Pixels reduced =
      get({buffer, Content::kMap, {}, reading}, depths,
          {std::min(size.width, own.width), std::min(size.height, own.height)}, always)
          .value_or(depths);
  return {reduced.extent, reduced.read};
}

std::optional<Pixels> Reductions::get(const Kind& kind, const Pixels& full, Size size,
                                      const Wanted& wanted) {
  // Averaging a copy that is hardly larger than the new one would soften it.
  constexpr double kLeastStep = 1.9;

  if (size_of(full.extent) == size) return full;
  Pixels nearest = full;
  for (auto copy = copies_.begin(); copy != copies_.end(); ++copy) {
    if (copy->kind != kind) continue;
    const Size held{copy->raster->area.width, copy->raster->area.height};
    if (held == size) {
      copies_.splice(copies_.begin(), copies_, copy);
      return sharing(copy->raster);
    }
    if (held.width >= kLeastStep * size.width && held.width < nearest.extent.x.size()) {
      nearest = sharing(copy->raster);
    }
  }

  const std::shared_ptr<const Raster> reduced = reduce(nearest, size, kind.highlights, wanted);
  if (!reduced) return std::nullopt;
  keep({kind, reduced});
  return sharing(reduced);
}

void Reductions::keep(Copy copy) {
  // One frame may use this many, and they stay whatever their size.
  constexpr std::size_t kFewest = 6;
  constexpr std::size_t kMostBytes = 256 << 20;

  copies_.push_front(std::move(copy));
  std::size_t count = 0;
  std::size_t bytes = 0;
  copies_.remove_if([&](const Copy& kept) {
    bytes += kept.raster->values.size() * sizeof(float);
    return ++count > kFewest && bytes > kMostBytes;
  });
}

}  // namespace phasor::ui
