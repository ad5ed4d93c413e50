#include "gegl/ditherer.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "gegl/buffers.h"
#include "tests/support/graph.h"

namespace phasor::test {
namespace {

using Bytes = std::vector<std::uint8_t>;

TEST(Ditherer, KeepsEveryLevelUnderAnyToneCurve) {
  const GeglRectangle area = {-5, -9, 256, 64};
  for (const char* name : {"R'G'B' u8", "R~G~B~A u8", "RGBA u8", "Y' u8", "Y'A u8", "Y u8"}) {
    for (const char* space : {"sRGB", "Adobish", "ProPhoto"}) {
      const Babl* format = babl_format_with_space(name, babl_space(space));
      const int channels = babl_format_get_n_components(format);
      Bytes before(256 * 64 * channels);
      for (int i = 0; std::uint8_t & byte : before) {
        byte = (i / channels + i % channels * 70) % 256;
        ++i;
      }
      const Ref<GeglBuffer> from(gegl_buffer_new(&area, format));
      const Ref<GeglBuffer> to(gegl_buffer_new(&area, format));
      gegl_buffer_set(from.get(), &area, 0, format, before.data(), GEGL_AUTO_ROWSTRIDE);
      op::sink_into(to.get())(op::to_rect(area), [&](const View& out) {
        read_into(op::source_of(from.get()).read, out);
      });
      Bytes after(before.size());
      gegl_buffer_get(to.get(), &area, 1, format, after.data(), GEGL_AUTO_ROWSTRIDE,
                      GEGL_ABYSS_NONE);
      EXPECT_TRUE(after == before) << name << ' ' << space;
    }
  }
}

TEST(Ditherer, KeepsTheMeanBetweenLevelsButRoundsAlpha) {
  const op::Ditherer ditherer(babl_format("RGBA u8"));
  const Bytes bytes = ditherer.round(Picture(sized(16, 16), 4, 40.3F / 255).view());
  double green = 0;
  for (int i = 0; i < 256; ++i) {
    green += bytes[4 * i + 1] / 256.0;
    EXPECT_EQ(bytes[4 * i + 3], 40);
  }
  EXPECT_NEAR(green, 40.3, 0.03);
}

TEST(Ditherer, FollowsThePicturesCoordinatesAndClips) {
  const op::Ditherer ditherer(babl_format("Y' u8"));
  Picture row(sized(40, 1), 2, 0.2F);
  row(0, 0) = -3;
  row(1, 0) = 1e30;
  const Bytes whole = ditherer.round(row.view());
  EXPECT_EQ(whole[0], 0);
  EXPECT_EQ(whole[2], 255);
  EXPECT_EQ(ditherer.round(row.view().crop({{7, 40}, {0, 1}})),
            Bytes(whole.begin() + 14, whole.end()));
}

}  // namespace
}  // namespace phasor::test
