// What a blur leaves in a drawable of 8 bits.
#include <cmath>
#include <vector>

#include "plugin/drawable.h"
#include "tests/plugin/expect.h"

namespace phasor::plugin {
namespace {

constexpr Size kSkySize = {480, 128};

/// In levels. It rises by one in 40 columns.
double sky_at(int x) { return 30 + x / 40.0; }

ui::Color sky(int x, int y) {
  const double noise = (y + 0.5) / kSkySize.y - 0.5;  // Which keeps each column's mean.
  const float grey = std::round(sky_at(x) + (x % 2 == 0 ? noise : -noise)) / 255;
  return {grey, grey, grey, 1};
}

std::vector<guchar> levels_of(Item drawable, const GeglRectangle& area) {
  std::vector<guchar> levels(4 * area.width * area.height);
  gegl_buffer_get(pixels_of(drawable).get(), &area, 1, babl_format("R'G'B'A u8"), levels.data(),
                  GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return levels;
}

/// By how many levels, as a root mean square, the columns' means miss the sky's.
double banding_of(Item drawable) {
  const GeglRectangle inner = {40, 0, kSkySize.x - 80, kSkySize.y};
  const std::vector<guchar> levels = levels_of(drawable, inner);
  double squares = 0;
  for (int x = 0; x < inner.width; ++x) {
    double sum = 0;
    for (int y = 0; y < inner.height; ++y) sum += levels[4 * (y * inner.width + x)];
    squares += std::pow(sum / inner.height - sky_at(inner.x + x), 2);
  }
  return std::sqrt(squares / inner.width);
}

TEST(Dither, LeavesNoBandsInASkyWhetherMergedOrInANewLayer) {
  for (const char* options : {"", "new-layer"}) {
    const Document document(kSkySize);
    expect_success(document.add_layer(sky), blur({{"radius", "24"}}, options));
    EXPECT_LT(banding_of(top_layers(document.image()).at(0)), 0.05) << options;
  }
}

TEST(Dither, LeavesWhatIsSharpOrFlatAsItWas) {
  const Document document(kSkySize);
  const Item layer = document.add_layer([](int x, int y) {
    const float level = (x * 7 + y) % 256 / 255.0F;
    return x < 300 ? ui::Color{level, 1 - level, level / 2, 1} : ui::Color{0.01, 0.4, 0.9, 1};
  });
  const GeglRectangle sharp = {0, 54, 300, 20};
  const GeglRectangle flat = {350, 0, 130, kSkySize.y};
  const GeglRectangle blurred = {0, 0, 300, 8};
  const std::vector before = {levels_of(layer, sharp), levels_of(layer, flat),
                              levels_of(layer, blurred)};
  expect_success(layer, blur({{"radius", "12"}, {"shape", "band"}, {"size", "0.5"}}));
  EXPECT_TRUE(levels_of(layer, sharp) == before[0]);
  EXPECT_TRUE(levels_of(layer, flat) == before[1]);
  EXPECT_FALSE(levels_of(layer, blurred) == before[2]);
}

}  // namespace
}  // namespace phasor::plugin
