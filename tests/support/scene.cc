// The drawn scene as a Picture.
#include <cmath>
#include <cstdint>
#include <cstring>

#include "tests/support/picture.h"
#include "tools/night_scene.h"

namespace phasor::test {
namespace {

double decode(double value) {
  return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

}  // namespace

Picture night_scene(int width, int height, tools::Drawing drawing) {
  const tools::Surface surface = tools::draw_night_scene(width, height, drawing);
  const unsigned char* bytes = cairo_image_surface_get_data(surface.get());
  const std::ptrdiff_t stride = cairo_image_surface_get_stride(surface.get());
  const auto level = [&](int x, int y, int channel) {
    std::uint32_t pixel = 0;
    std::memcpy(&pixel, bytes + y * stride + x * sizeof pixel, sizeof pixel);
    return pixel >> (16 - 8 * channel) & 0xFFU;
  };
  if (drawing == tools::Drawing::kDepth) {
    return paint_map(sized(width, height), [&](int x, int y) { return level(x, y, 0) / 255.0; });
  }
  double linear[256];
  for (int i = 0; i < 256; ++i) linear[i] = decode(i / 255.0);
  return paint(sized(width, height), [&](int x, int y, int c) { return linear[level(x, y, c)]; });
}

}  // namespace phasor::test
