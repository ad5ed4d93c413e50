// Alpha, borders, highlights and unusual values, in both blurs.
#include <cmath>
#include <limits>

#include "tests/engine/blur.h"

namespace phasor::test {
namespace {

using lens::Border;

const Rect kRect = sized(160, 120);

struct Blur {
  const char* name;
  double radius;
  bool by_depth;
};

class Pixels : public testing::TestWithParam<Blur> {
 protected:
  Picture blur(const Picture& picture) const {
    if (!GetParam().by_depth) return bokeh(picture, lens);
    // A ramp with a step in it, on both sides of the focus.
    const Picture depth =
        paint_map(kRect, [](int x, int y) { return x / 320.0 + (y > 70 ? 0.5 : 0); });
    return by_depth(picture, depth, lens, {.depth = 0.3});
  }

  lens::Lens lens = lens_of(GetParam().radius);
};

TEST_P(Pixels, AFlatAreaOfAnyBrightnessStaysAsItIs) {
  for (const double boost : {0.0, 0.5, 1.0}) {
    for (const double level : {0.0, 0.2, 0.8, 0.97, 1.0, 5000.0}) {
      lens.highlights = lens::Highlights::from_settings(boost, 0.9);
      const Picture flat = paint(kRect, [=](int, int, int c) { return level / (c + 1); });
      EXPECT_LE(difference(blur(flat), flat), 1e-4 * level) << boost << " " << level;
    }
  }
}

TEST_P(Pixels, TinyPicturesStayFlatEvenInsideARing) {
  lens.kernel = kernel::make_kernel({.profile = kernel::Profile::kRing, .amount = 1});
  for (const Rect& rect : {sized(1, 1), sized(1, 90), sized(5, 4), sized(31, 33)}) {
    const Picture flat = paint(rect, [](int, int, int) { return 0.5; });
    EXPECT_LT(difference(blur(flat), flat), 1e-4);
  }
}

TEST_P(Pixels, HiddenColourNeverBleedsAndEdgesDoNotDarken) {
  Picture picture = paint(kRect, [](int x, int, int) { return x < 80 ? 0.5 : 1e6; });
  for_each_pixel({{80, 160}, kRect.y}, [&](int x, int y) { picture(x, y, 3) = 0; });
  for (const Border border :
       {Border::kContain, Border::kWrap, Border::kSpread, Border::kPanorama}) {
    lens.border = border;
    const Picture result = blur(picture);
    for_each_pixel(kRect, [&](int x, int y) {
      if (result.alpha(x, y) > 1e-3) {
        ASSERT_NEAR(result(x, y), 0.5, 1e-4) << x << ", " << y;
      }
    });
    EXPECT_GT(result.alpha(80, 119), 0.1);
  }
}

TEST_P(Pixels, AlphaStaysInRangeAndLightNonNegative) {
  Picture picture =
      paint(kRect, [](int x, int y, int) { return x % 53 == 0 && y % 47 == 0 ? 1e5 : 0; });
  for_each_pixel({{30, 90}, {20, 100}}, [&](int x, int y) { picture(x, y, 3) = x < 60 ? -2 : 7; });
  const Picture result = blur(picture);
  EXPECT_GE(std::ranges::min(result.values), 0);
  for_each_pixel(kRect, [&](int x, int y) { ASSERT_LE(result.alpha(x, y), 1); });
}

TEST_P(Pixels, ColoursOutsideTheGamutAreKept) {
  const Picture flat = paint(kRect, [](int, int, int c) { return c - 0.25; });
  EXPECT_LT(difference(blur(flat), flat), 1e-4);
}

TEST_P(Pixels, NanAndInfinityCountAsZero) {
  using Limits = std::numeric_limits<float>;
  lens.highlights = lens::Highlights::from_settings(1, 0.9);
  Picture clean = noise(kRect);
  clean(50, 50, 1) = clean(100, 90, 3) = 0;
  for (const float bad : {Limits::quiet_NaN(), Limits::infinity(), -Limits::infinity()}) {
    Picture spoilt = clean;
    spoilt(50, 50, 1) = spoilt(100, 90, 3) = bad;
    EXPECT_EQ(difference(blur(spoilt), blur(clean)), 0);
  }
  clean(10, 10) = Limits::max();
  clean(20, 10) = Limits::lowest();
  EXPECT_TRUE(
      std::ranges::all_of(blur(clean).values, [](float value) { return std::isfinite(value); }));
}

INSTANTIATE_TEST_SUITE_P(, Pixels,
                         testing::Values(Blur{"Direct", 8, false}, Blur{"Coarse", 45, false},
                                         Blur{"ByDepth", 50, true},
                                         Blur{"ByDepthReduced", 600, true}),
                         [](const auto& test) { return test.param.name; });

TEST(Highlights, AClippedLightBloomsInItsOwnHue) {
  const double lamp[] = {1, 0.5, 0.1};
  const Picture picture = paint(
      kRect, [&](int x, int y, int c) { return std::hypot(x - 80, y - 60) < 3 ? lamp[c] : 0; });
  lens::Lens lens = lens_of(20);
  const Picture plain = bokeh(picture, lens);
  lens.highlights = lens::Highlights::from_settings(0.7, 0.9);
  const Picture boosted = bokeh(picture, lens);
  EXPECT_GT(boosted(90, 60), 20 * plain(90, 60));
  for (int c = 0; c < 3; ++c) EXPECT_NEAR(boosted(90, 60, c) / boosted(90, 60), lamp[c], 1e-4);
}

TEST(Highlights, LeaveWhatIsBelowTheThresholdAlone) {
  Picture picture = noise(kRect, 2);
  for_each_pixel(kRect, [&](int x, int y) { picture(x, y) *= 0.21F; });  // 0.5 in sRGB is 0.214.
  lens::Lens lens = lens_of(5);
  const Picture plain = bokeh(picture, lens);
  lens.highlights = lens::Highlights::from_settings(1, 0.5);
  EXPECT_LT(difference(bokeh(picture, lens), plain), 1e-6);
  lens.highlights = lens::Highlights::from_settings(1, 0.3);
  EXPECT_GT(difference(bokeh(picture, lens), plain), 0.01);
}

}  // namespace
}  // namespace phasor::test
