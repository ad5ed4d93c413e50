#include "plugin/color.h"

#include <gtest/gtest.h>

#include <array>

#include "gegl/buffers.h"
#include "tests/plugin/document.h"

namespace phasor::plugin {
namespace {

TEST(Color, ThePreviewFollowsTheImagesProfile) {
  const Document document;
  const Item layer = document.add_layer();
  const Ref<GimpColorProfile> adobe(gimp_color_profile_new_rgb_adobe());
  gimp_image_set_color_profile(document.image(), adobe.get());
  const Ref<GeglBuffer> buffer(gimp_drawable_get_buffer(layer));
  const GeglRectangle corner{0, 0, 1, 1};
  const std::array<guchar, 4> stored{180, 100, 60, 255};
  gegl_buffer_set(buffer.get(), &corner, 0, nullptr, stored.data(), GEGL_AUTO_ROWSTRIDE);

  const Babl* format = op::working_format(gegl_buffer_get_format(buffer.get()));
  std::array<float, 4> pixel{};
  gegl_buffer_get(buffer.get(), &corner, 1, format, pixel.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  const ui::ToScreen to_screen = screen_transform(layer);
  ASSERT_TRUE(to_screen);
  std::uint32_t shown = 0;
  to_screen(format, pixel.data(), {&shown, 1});
  // What that colour of Adobe RGB (1998) is in sRGB, by the two standards' matrices and curves.
  EXPECT_NEAR((shown >> 16) & 255, 203, 1);
  EXPECT_NEAR((shown >> 8) & 255, 100, 1);
  EXPECT_NEAR(shown & 255, 55, 1);
}

}  // namespace
}  // namespace phasor::plugin
