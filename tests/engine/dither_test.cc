#include "image/dither.h"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "tests/support/picture.h"

namespace phasor::test {
namespace {

double mean_level(float level, const Rect& rect) {
  double sum = 0;
  for_each_pixel(rect, [&](int x, int y) { sum += to_byte(level / 255, dither_at(x, y)); });
  return sum / static_cast<double>(rect.area());
}

TEST(Dither, KeepsALevelThatIsExactButForRounding) {
  for (int level = 0; level < 256; ++level) {
    for (const float error : {-0.02F, 0.0F, 0.02F})
      ASSERT_EQ(mean_level(level + error, {{-20, 20}, {-20, 20}}), level);
  }
}

TEST(Dither, KeepsTheMeanOfAnyPatchRowOrColumn) {
  for (const int far : {0, -77, 2'000'000'000}) {
    for (int tenths = 300; tenths < 310; ++tenths) {
      for (const Rect& rect : {sized(8, 8), sized(64, 1), sized(1, 64)}) {
        EXPECT_NEAR(mean_level(tenths / 10.0F, rect.shifted(far, -far)), tenths / 10.0, 0.08);
      }
    }
  }
}

TEST(Dither, ClipsWhatNoByteHolds) {
  EXPECT_EQ(mean_level(-3, sized(9, 9)), 0);
  EXPECT_EQ(mean_level(std::nanf(""), sized(9, 9)), 0);
  EXPECT_EQ(mean_level(std::numeric_limits<float>::infinity(), sized(9, 9)), 255);
}

}  // namespace
}  // namespace phasor::test
