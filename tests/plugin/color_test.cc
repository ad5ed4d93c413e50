#include "plugin/color.h"

#include <gtest/gtest.h>

#include <array>

#include "gegl/buffers.h"
#include "tests/plugin/document.h"
#include "ui/surface.h"

namespace phasor::plugin {
namespace {

/// How the preview shows (180, 100, 60) of an image with one profile on a monitor with another.
std::array<int, 3> shown(GimpColorProfile* image, GimpColorProfile* monitor) {
  const Document document;
  const Item layer = document.add_layer();
  gimp_image_set_color_profile(document.image(), image);
  const Ref<GeglBuffer> buffer(gimp_drawable_get_buffer(layer));
  const GeglRectangle corner{0, 0, 1, 1};
  const std::array<guchar, 4> stored{180, 100, 60, 255};
  gegl_buffer_set(buffer.get(), &corner, 0, nullptr, stored.data(), GEGL_AUTO_ROWSTRIDE);

  const Babl* format = op::working_format(gegl_buffer_get_format(buffer.get()));
  std::array<float, 4> pixel{};
  gegl_buffer_get(buffer.get(), &corner, 1, format, pixel.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  const ui::Surface surface(rect_of({1, 1}));
  surface.show({pixel.data(), surface.area(), 4, 4}, format, screen_transform(layer, monitor));
  const std::uint32_t argb = surface.at(0, 0);
  EXPECT_EQ(argb >> 24, 255);
  const auto channel = [argb](int shift) { return static_cast<int>((argb >> shift) & 255); };
  return {channel(16), channel(8), channel(0)};
}

void expect_color(std::array<int, 3> color, std::array<int, 3> expected) {
  for (int c = 0; c < 3; ++c) EXPECT_NEAR(color[c], expected[c], 1) << "channel " << c;
}

// The expected colours follow from the matrices and curves of sRGB and Adobe RGB (1998).
TEST(Color, ThePreviewFollowsTheImagesProfile) {
  const Ref<GimpColorProfile> adobe(gimp_color_profile_new_rgb_adobe());
  expect_color(shown(adobe.get(), nullptr), {203, 100, 55});
}

TEST(Color, ThePreviewFollowsTheMonitorsProfile) {
  const Ref<GimpColorProfile> srgb(gimp_color_profile_new_rgb_srgb());
  const Ref<GimpColorProfile> adobe(gimp_color_profile_new_rgb_adobe());
  expect_color(shown(srgb.get(), adobe.get()), {161, 100, 65});
  expect_color(shown(adobe.get(), adobe.get()), {180, 100, 60});
}

}  // namespace
}  // namespace phasor::plugin
