#include "cli/picture/orientation.h"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace phasor::cli {
namespace {

constexpr int kBlock = 256;

/// Mirrors the stored picture, then perhaps exchanges its axes.
struct Turn {
  bool mirror_x, mirror_y, transpose;

  /// Where `part` of a picture of the size `whole` ends up.
  GeglRectangle operator()(GeglRectangle part, const GeglRectangle& whole) const {
    if (mirror_x) part.x = whole.width - part.x - part.width;
    if (mirror_y) part.y = whole.height - part.y - part.height;
    return transpose ? GeglRectangle{part.y, part.x, part.height, part.width} : part;
  }
};

}  // namespace

Ref<GeglBuffer> upright(GeglBuffer* stored, int orientation) {
  if (orientation < 2 || orientation > 8) return share(stored);
  const Turn turn = {orientation == 2 || orientation == 3 || orientation >= 7,
                     orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7,
                     transposes(orientation)};
  const Babl* const format = gegl_buffer_get_format(stored);
  const int pixel_size = babl_format_get_bytes_per_pixel(format);
  const GeglRectangle whole = *gegl_buffer_get_extent(stored);
  const GeglRectangle extent = turn(whole, whole);
  Ref<GeglBuffer> shown(gegl_buffer_new(&extent, format));

  std::vector<std::byte> before(kBlock * kBlock * pixel_size);
  std::vector<std::byte> after(before.size());
  for (int top = 0; top < whole.height; top += kBlock) {
    for (int left = 0; left < whole.width; left += kBlock) {
      const GeglRectangle from = {left, top, std::min(kBlock, whole.width - left),
                                  std::min(kBlock, whole.height - top)};
      const GeglRectangle to = turn(from, whole);
      gegl_buffer_get(stored, &from, 1, format, before.data(), GEGL_AUTO_ROWSTRIDE,
                      GEGL_ABYSS_NONE);
      for (int y = 0; y < from.height; ++y) {
        for (int x = 0; x < from.width; ++x) {
          const GeglRectangle pixel = turn({x, y, 1, 1}, from);
          std::copy_n(&before[(y * from.width + x) * pixel_size], pixel_size,
                      &after[(pixel.y * to.width + pixel.x) * pixel_size]);
        }
      }
      gegl_buffer_set(shown.get(), &to, 0, format, after.data(), GEGL_AUTO_ROWSTRIDE);
    }
  }
  return shown;
}

}  // namespace phasor::cli
