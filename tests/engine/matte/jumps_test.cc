#include "engine/matte/jumps.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/picture.h"

namespace phasor::test {
namespace {

std::vector<matte::Jump> jumps_in(const std::function<double(int, int)>& depth) {
  return matte::find_jumps(paint_map({{-20, 20}, {-20, 20}}, depth).view(), 0.05F, 10);
}

TEST(Jumps, GoFromSurfaceToSurfaceHoweverSoft) {
  for (const double width : {0.1, 2.0, 6.5}) {
    const auto across = [=](int i) {
      return 0.5 - 0.3 * std::clamp(2 * (i - 3.5) / width, -1.0, 1.0);
    };
    for (const bool down : {false, true}) {
      const auto jumps = jumps_in([&](int x, int y) { return across(down ? y : x); });
      ASSERT_EQ(jumps.size(), 40) << width;
      for (const matte::Jump& jump : jumps) {
        EXPECT_FLOAT_EQ(jump.near, 0.8F);
        EXPECT_FLOAT_EQ(jump.far, 0.2F);
        EXPECT_NEAR(down ? jump.halfway.y : jump.halfway.x, 3.5, 1e-4);
        EXPECT_TRUE(jump.is_crossing);
      }
    }
  }
}

TEST(Jumps, AreNeitherSlopesNorLowSteps) {
  EXPECT_TRUE(jumps_in([](int x, int y) { return 0.5 + 0.02 * x + 0.001 * y; }).empty());
  EXPECT_TRUE(jumps_in([](int x, int) { return x < 0 ? 0.5 : 0.54; }).empty());
}

TEST(Jumps, AlongAnOutlineDoNotCrossIt) {
  // A soft outline that is nearly level, and has a kink.
  const auto jumps = jumps_in(
      [](int x, int y) { return std::clamp(0.3 * y + 0.04 * std::clamp(x, 0, 4), 0.0, 1.0); });
  const auto is_level = [](const matte::Jump& jump) { return jump.run.y.size() == 1; };
  ASSERT_TRUE(std::ranges::any_of(jumps, is_level));
  for (const matte::Jump& jump : jumps) EXPECT_EQ(jump.is_crossing, !is_level(jump));
}

}  // namespace
}  // namespace phasor::test
