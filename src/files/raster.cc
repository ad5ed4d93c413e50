#include "files/raster.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "files/color/adapter.h"
#include "files/color/samples.h"
#include "files/core/memory.h"
#include "image/dither.h"
#include "image/loops.h"
#include "image/plane.h"

namespace phasor::files {
namespace {

constexpr int kStripRows = 64;

/// Calls `use` with scratch memory for one piece of `rect` after another. None spans two strips.
template <typename Use>
void in_pieces(const Rect& rect, int channels, const Use& use) {
  constexpr Size kPiece = {256, kStripRows};
  Plane scratch({{0, std::min(kPiece.x, rect.x.size())}, {0, std::min(kPiece.y, rect.y.size())}},
                channels);
  for (const Rect& piece : cut(rect, kPiece)) use(scratch.reuse_for(piece));
}

/// The levels to add to each pixel.
Plane offsets_of(const Dither& dither, const Rect& rect) {
  Plane offsets(rect);
  for (const Range& rows : cut(rect.y, dither.cell)) {
    float* first = offsets.view().row(rows.begin);
    for (int x = rect.x.begin; x < rect.x.end; ++x) {
      first[x - rect.x.begin] =
          dither_at(floor_div(x, dither.cell), floor_div(rows.begin, dither.cell));
    }
    for (int y = rows.begin + 1; y < rows.end; ++y)
      std::copy_n(first, rect.x.size(), offsets.view().row(y));
  }
  if (!dither.defocus) return offsets;
  constexpr float kSharp = 0.5F;
  Plane radii(rect);
  dither.defocus(radii.view());
  for_each_point(rect, [&](int x, int y) {
    if (std::abs(*radii.view().at(x, y)) < kSharp) *offsets.view().at(x, y) = 0;
  });
  return offsets;
}

}  // namespace

Raster::Raster(Picture picture)
    : picture_(std::move(picture)), strips_(ceil_div(picture_.size.y, kStripRows)) {}

template <typename Convert>
Access<ConstView> Raster::access(int channels, Convert convert) {
  return [this, channels, convert](const Rect& rect, const auto& visit) {
    if (rect.empty()) return;
    in_pieces(rect, channels, [&](const View& view) {
      const Strip rows = strip(view.rect.y.begin / kStripRows);
      const std::byte* left = rows.get() + view.rect.x.begin * picture_.layout.pixel_bytes();
      for (int y = view.rect.y.begin; y < view.rect.y.end; ++y) {
        convert(left + y % kStripRows * picture_.row_bytes(), view.rect.x.size(), view.row(y));
      }
      visit(view);
    });
  };
}

Source Raster::source() {
  const Layout& layout = picture_.layout;
  return {extent(), layout.model, access(layout.colors() + 1, light_reader(layout, picture_.color)),
          light_is_premultiplied(layout, picture_.color)};
}

maps::RawMap Raster::map() {
  using maps::Origin;
  const Layout& layout = picture_.layout;
  const bool floating = is_floating(layout.sample);
  return {extent(), access(layout.channels(), value_reader(layout)),
          floating && picture_.color.is_linear(),
          !floating      ? Origin::kUnknown
          : picture_.exr ? Origin::kRenderer
                         : Origin::kEstimator};
}

void Raster::load(int end) {
  if (end > 0) strip((std::min(end, picture_.size.y) - 1) / kStripRows);
}

void Raster::release_above(int row) {
  const std::scoped_lock lock(strips_mutex_);
  std::fill_n(strips_.begin(), std::clamp(row, 0, picture_.size.y) / kStripRows, nullptr);
}

Raster::Strip Raster::loaded(int index) {
  const std::scoped_lock lock(strips_mutex_);
  return strips_[index];
}

Raster::Strip Raster::strip(int index) {
  for (;;) {
    if (Strip rows = loaded(index)) return rows;
    const std::scoped_lock lock(reader_mutex_);
    if (failure_) std::rethrow_exception(failure_);
    if (loaded(index)) continue;
    const int count = std::min(kStripRows, picture_.size.y);
    Owned<std::byte> rows = allocate(count * picture_.row_bytes());
    try {
      if (!reader_ || index < next_) {
        reader_ = picture_.start();
        next_ = 0;
      }
      reader_(std::min(count, picture_.size.y - next_ * kStripRows), rows.get());
    } catch (const Error& error) {
      failure_ = std::make_exception_ptr(ReadError(error.what()));
      std::rethrow_exception(failure_);
    }
    if (next_ + 1 == std::ssize(strips_)) reader_ = nullptr;
    const std::scoped_lock strips_lock(strips_mutex_);
    strips_[next_++] = std::move(rows);
  }
}

struct RowEncoder::Conversion {
  int channels;
  std::size_t pixel_bytes;
  LightAdapter adapt;
  LightWriter write;
  Dither dither;
};

RowEncoder::RowEncoder(const Picture& original, const Picture& result, const Dither& dither)
    : conversion_(std::make_shared<Conversion>(
          Conversion{original.layout.colors() + 1, result.layout.pixel_bytes(),
                     light_adapter(original.layout, original.color, result.layout,
                                   result.size != original.size),
                     light_writer(result.layout, result.color), dither})) {}

Sink RowEncoder::sink(const Rect& area, std::byte* rows) const {
  return [conversion = conversion_, area, rows](const Rect& rect, const auto& visit) {
    if (rect.empty()) return;
    std::vector<float> spare;
    in_pieces(rect, conversion->channels, [&](const View& view) {
      visit(view);
      const int count = view.rect.x.size();
      const bool dithers = conversion->dither.cell > 0;
      const Plane offsets = dithers ? offsets_of(conversion->dither, view.rect) : Plane();
      for (int y = view.rect.y.begin; y < view.rect.y.end; ++y) {
        const std::size_t place =
            std::size_t(y - area.y.begin) * area.x.size() + (view.rect.x.begin - area.x.begin);
        conversion->write(conversion->adapt(view.row(y), count, spare), count,
                          rows + place * conversion->pixel_bytes,
                          dithers ? offsets.view().row(y) : nullptr);
      }
    });
  };
}

}  // namespace phasor::files
