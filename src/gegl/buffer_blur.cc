#include "gegl/buffer_blur.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "gegl/buffers.h"
#include "gegl/maps.h"
#include "settings/depth.h"

namespace phasor::op {
namespace {

/// Each piece reads a margin of one radius again, so pieces grow with the radius, as far as memory
/// and a progress bar that moves allow.
int piece_size_for(double radius) { return std::clamp(static_cast<int>(16 * radius), 2048, 4096); }

Rect rect_of(GeglBuffer* buffer) { return to_engine(*gegl_buffer_get_extent(buffer)); }

}  // namespace

BufferBlur::BufferBlur(const settings::Settings& settings, GeglBuffer* input, GeglBuffer* depth,
                       double scale)
    : input_(share(input)),
      depth_(share(depth)),
      blur_(settings, rect_of(input),
            depth != nullptr ? settings::Depth::kMap : settings::Depth::kNone, scale),
      reading_(depth != nullptr ? detect_encoding(settings, raw_map(depth)) : maps::Encoding()),
      piece_size_(piece_size_for(scale * settings.number("radius"))) {}

GeglRectangle BufferBlur::extent() const { return to_gegl(blur_.bounds()); }

bool BufferBlur::render(const GeglRectangle& area, GeglBuffer* output,
                        const Progress& progress) const {
  const Babl* format = working_format(gegl_buffer_get_format(input_.get()));
  const Source source = source_of(input_.get());
  std::optional<depth::DepthMap> map;
  if (depth_) map = decode_map(raw_map(depth_.get()), reading_);
  const std::vector<Rect> pieces =
      share_out(to_engine(area) & blur_.bounds(), {piece_size_, piece_size_}, {128, 64});
  for (double done = 0; const Rect& piece : pieces) {
    if (progress && !progress(done++ / pieces.size())) return false;
    blur_.render(source, map ? &*map : nullptr, piece, writer(output, format, 0), gegl_workers());
  }
  return !progress || progress(1);
}

}  // namespace phasor::op
