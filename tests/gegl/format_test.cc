// Colour models, precisions and spaces, of pictures and of depth maps.
#include <gegl-plugin.h>

#include <array>
#include <cstdint>

#include "tests/engine/blur.h"
#include "tests/support/graph.h"

namespace phasor::test {
namespace {

const Rect kSmallRect = sized(90, 70);

const Babl* output_format(const Graph& graph) {
  graph.render(sized(1, 1));
  return gegl_operation_get_format(gegl_node_get_gegl_operation(graph.node()), "output");
}

TEST(Formats, AreBlurredInLinearLight) {
  const Picture checks = paint(kSmallRect, [](int x, int y, int) { return (x + y) % 2; });
  const Picture half = paint(kSmallRect, [](int, int, int) { return 0.5; });
  for (const char* format :
       {"R'G'B' u8", "R'G'B'A u16", "RaGaBaA half", "RGB double", "Y' u8", "YA float"}) {
    const Graph blur("phasor:bokeh", {}, to_buffer(checks, babl_format(format)).get());
    EXPECT_LT(difference(blur.render(), half), 2e-3) << format;
  }
}

TEST(Formats, KeepTheirModelAndSpace) {
  const Babl* wide = babl_space("Rec2020");
  const std::pair<const char*, const char*> models[] = {{"R'G'B' u8", "RGBA float"},
                                                        {"Y' u16", "YA float"}};
  for (const auto& [stored, blurred] : models) {
    const Graph blur("phasor:bokeh", {},
                     to_buffer(noise(kSmallRect), babl_format_with_space(stored, wide)).get());
    EXPECT_EQ(output_format(blur), babl_format_with_space(blurred, wide));
  }
}

TEST(Formats, InksAreBlurredEachAlone) {
  const Babl* inks = babl_format("CMYK float");
  Picture picture(kSmallRect);
  for_each_pixel(kSmallRect, [&](int x, int y) { picture(x, y, (x + y) % 2 == 0 ? 0 : 3) = 1; });
  const GeglRectangle extent = op::to_gegl(kSmallRect);
  const Ref<GeglBuffer> buffer(gegl_buffer_new(&extent, inks));
  gegl_buffer_set(buffer.get(), &extent, 0, inks, picture.values.data(), GEGL_AUTO_ROWSTRIDE);

  std::array<float, 4> pixel = {};
  const GeglRectangle middle = {45, 35, 1, 1};
  gegl_node_blit(Graph("phasor:bokeh", {}, buffer.get()).node(), 1, &middle, inks, pixel.data(),
                 GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  for (int ink = 0; const double expected : {0.5, 0.0, 0.0, 0.5})
    EXPECT_NEAR(pixel[ink++], expected, 2e-3);
}

TEST(DepthFormats, CountAsStored) {
  const Picture picture = noise(kSmallRect);
  const Ref<GeglBuffer> input = to_buffer(picture);
  const GeglRectangle extent = {0, 0, 3, 2};
  const auto expect_depth = [&](const char* name, const auto& pixel, double depth) {
    for (const char* space : {"sRGB", "Adobish"}) {
      const Babl* format = babl_format_with_space(name, babl_space(space));
      const Ref<GeglBuffer> map(gegl_buffer_new(&extent, format));
      gegl_buffer_set_color_from_pixel(map.get(), &extent, &pixel, format);
      const Graph blur("phasor:depth-of-field", {{"radius", 6.0}, {"focus", 0.0}}, input.get(),
                       map.get());
      EXPECT_LT(difference(blur.render(), bokeh(picture, lens_of(6 * depth))), 5e-4)
          << name << " in " << space;
    }
  };
  expect_depth("Y' u8", std::uint8_t{128}, 128 / 255.0);
  expect_depth("Y u8", std::uint8_t{128}, 128 / 255.0);
  expect_depth("Y~ u8", std::uint8_t{128}, 128 / 255.0);
  expect_depth("R'G'B' u8", std::array<std::uint8_t, 3>{128, 128, 128}, 128 / 255.0);
  expect_depth("R'G'B'A u16", std::array<std::uint16_t, 4>{20000, 20000, 20000, 65535},
               20000 / 65535.0);
  expect_depth("RGB float", std::array{0.3F, 0.3F, 0.3F}, 0.3);
  expect_depth("Y' float", 0.7F, 0.7);
}

TEST(DepthFormats, NoMapMeansAnEvenBlur) {
  const Picture picture = noise(kSmallRect);
  const Graph blur("phasor:depth-of-field", {{"radius", 7.0}, {"focus", 0.4}},
                   to_buffer(picture).get());
  EXPECT_LT(difference(blur.render(), bokeh(picture, lens_of(7))), 1e-6);
}

}  // namespace
}  // namespace phasor::test
