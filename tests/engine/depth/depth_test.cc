// Depth of field, on scenes whose answer is known.
#include <cmath>
#include <limits>

#include "tests/engine/blur.h"
#include "tests/support/property.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using engine::Border;

const Rect kRect = sized(300, 220);

double from_centre(int x, int y) { return std::hypot(x - 150, y - 110); }

/// Falls from 1 to 0 across `feather` pixels at a distance of 50 from the centre.
double subject(int x, int y, double feather) {
  const double t = std::clamp(0.5 + (50 - from_centre(x, y)) / feather, 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

double checks(int x, int y) { return (x / 2 + y / 2) % 2; }

/// The share of a disc that lies beyond a straight line `distance` from its centre.
double coverage(double distance, double radius) {
  const double d = std::clamp(distance / radius, -1.0, 1.0);
  return (std::acos(d) - d * std::sqrt(1 - d * d)) / M_PI;
}

/// A red, detailed subject before a green, detailed background.
Picture portrait(const Picture& mask) {
  return paint(kRect, [&](int x, int y, int c) {
    const double share = c == 0 ? mask(x, y) : c == 1 ? 1 - mask(x, y) : 0;
    return share * (0.5 + 0.5 * checks(x, y));
  });
}

TEST(SharpSubject, StaysUntouchedAndLeavesNoHalo) {
  const Picture mask =
      paint_map(kRect, [](int x, int y) { return from_centre(x, y) < 50 ? 1 : 0; });
  const Picture picture = portrait(mask);
  for (const double radius : {8.0, 30.0, 400.0}) {
    const Picture result = by_depth(picture, mask, lens_of(radius), {});
    for_each_pixel(kRect, [&](int x, int y) {
      ASSERT_NEAR(result(x, y, 0), picture(x, y, 0), 1e-6) << x << ", " << y << " at " << radius;
      ASSERT_NEAR(result(x, y, 1), mask(x, y) == 1 ? 0 : 0.75, mask(x, y) == 1 ? 1e-6 : 0.02);
    });
  }
}

TEST(SharpSubject, WithASoftMaskHasNoSharpOrDarkFringe) {
  for (const double feather : {2.0, 6.0, 14.0}) {
    const Picture mask = paint_map(kRect, [=](int x, int y) { return subject(x, y, feather); });
    const Picture picture = portrait(mask);
    const Picture result = by_depth(picture, mask, lens_of(30), {});
    for_each_pixel(kRect, [&](int x, int y) {
      // Detail may show only as far as the mask lets it, and the subject's colour not beyond it.
      const bool outside = from_centre(x, y) > 51 + feather / 2;
      const double slack = outside ? 0.01 : 0.07;
      EXPECT_NEAR(result(x, y, 0) + result(x, y, 1), 0.75, 0.25 * mask(x, y) + slack)
          << x << ", " << y;
      EXPECT_LE(result(x, y, 0), mask(x, y) + slack) << x << ", " << y << " at " << feather;
    });
  }
}

TEST(BlurredForeground, SpreadsAsTheDiscCoversIt) {
  for (const double radius : {6.0, 16.0, 60.0, 300.0}) {
    const int edge = static_cast<int>(2.5 * radius);
    const Rect rect = sized(2 * edge, 2 * edge);
    const Picture depth = paint_map(rect, [=](int x, int) { return x < edge ? 1 : 0; });
    const Picture picture =
        paint(rect, [&](int x, int y, int c) { return c == (depth(x, y) == 1 ? 0 : 1) ? 1 : 0; });
    const Picture row =
        by_depth(picture, depth, lens_of(radius), {.depth = 0}, {rect.x, {edge, edge + 1}});
    for (int x = 0; x < rect.x.end; ++x) {
      const double expected = coverage(x + 0.5 - edge, radius);
      EXPECT_NEAR(row(x, edge, 0), expected, 0.02) << x << " at " << radius;
      EXPECT_NEAR(row(x, edge, 1), 1 - expected, 0.02) << x << " at " << radius;
    }
  }
}

TEST(BlurredForeground, ShowsDetailOnBothSidesOfItsOutline) {
  const Picture depth = paint_map(kRect, [](int x, int) { return x < 150 ? 1 : 0; });
  const Picture picture = paint(kRect, [](int x, int y, int) { return x < 150 ? 0 : y % 2; });
  const Picture result = by_depth(picture, depth, lens_of(30), {.depth = 0});
  for (int x = 146; x < 200; ++x) {
    EXPECT_NEAR(result(x, 111) - result(x, 110), 1 - coverage(x + 0.5 - 150, 30), 0.03) << x;
  }
}

TEST(BlurredForeground, DoesNotDrawAStrayPixelOfTheMapOutToALine) {
  const auto stray = [](int x, int y) { return x == 150 && y == 110; };
  const Picture depth = paint_map(kRect, [&](int x, int y) {
    return stray(x, y) ? 0.5 : x < 150 || (x == 151 && y == 110) ? 1 : 0;
  });
  const Picture picture = paint(kRect, [&](int x, int y, int) { return stray(x, y) ? 0 : 1; });
  const Picture result = by_depth(picture, depth, lens_of(24), {.depth = 0.5});
  for (int x = 136; x < 148; ++x) EXPECT_NEAR(result(x, 110), 1, 0.02) << x;
}

TEST(DepthRamp, ShowsNoBands) {
  // Under an exact disc, stripes keep 2 J1(kr) / kr of their contrast.
  constexpr double kWave = 2 * M_PI / 48;
  const Rect rect = sized(900, 240);
  const Picture depth = paint_map(rect, [](int x, int) { return x / 899.0; });
  const Picture stripes =
      paint(rect, [](int, int y, int) { return 0.5 + 0.5 * std::cos(kWave * y); });
  const Picture row = by_depth(stripes, depth, lens_of(60), {.depth = 0.5}, {rect.x, {96, 97}});
  for (int x = 40; x < 860; ++x) {
    const double kr = kWave * 60 * std::abs(depth(x, 0) - 0.5);
    double contrast = 0;
    for (int i = -100; i < 100; ++i)
      contrast += std::cos(kr * (i + 0.5) / 100) * (coverage(i, 100) - coverage(i + 1, 100));
    EXPECT_NEAR(row(x, 96), 0.5 + 0.5 * contrast, 0.01) << x;
    EXPECT_NEAR(row(x - 1, 96) + row(x + 1, 96), 2 * row(x, 96), 1.5e-3) << x;
  }
}

TEST(ConstantDepth, IsTheEvenBlurAtThatRadius) {
  expect_always([] {
    const Picture picture = noise({{-20, any_int(-19, 70)}, {7, any_int(8, 60)}},
                                  *rc::gen::element(2, 4, 5), any_int(0, 1) == 1);
    const Picture depth =
        paint_map(sized(7, 3), [level = any_real(0, 1)](int, int) { return level; });
    const engine::Focus focus = {static_cast<float>(any_real(0, 1)), any_real(0, 0.1)};
    engine::Lens lens = lens_of(
        any_real(0, 70),
        {.components = any_int(3, 6), .profile = static_cast<kernel::Profile>(any_int(0, 2))});
    lens.aspect = std::exp2(any_real(-1, 1));
    lens.border = static_cast<Border>(any_int(0, 2));
    lens.highlights = engine::Highlights::from_settings(any_real(0, 0.3), 0.8);
    const Picture result = by_depth(picture, depth, lens, focus);
    lens.radius *= std::max(0.0, std::abs(depth(0, 0) - focus.depth) - focus.range);
    RC_ASSERT(difference(result, bokeh(picture, lens)) < 1e-4);
  });
}

TEST(ConstantDepth, IsNearlyTheEvenBlurFromAReducedScene) {
  const Picture light = point_of_light(sized(900, 900), 451, 448);
  const Picture depth = paint_map(light.rect, [](int, int) { return 0.4; });
  Picture even = bokeh(light, lens_of(240));
  EXPECT_LT(difference(by_depth(light, depth, lens_of(400), {}), even),
            0.06 * even(451, 448) + 1e-6);
}

TEST(DepthMap, IsClampedStretchedAndInverted) {
  const Picture picture = noise(kRect);
  const auto render = [&](const Rect& rect, double left, double right, bool inverted = false) {
    const Picture map = paint_map(
        rect, [&](int x, int) { return 2 * x < rect.x.begin + rect.x.end ? left : right; });
    return by_depth(picture, map, lens_of(9), {.inverted = inverted});
  };
  const Picture expected = render(kRect, 0, 1);
  const double nan = std::numeric_limits<double>::quiet_NaN();
  EXPECT_EQ(difference(render(kRect, -3, 8), expected), 0);
  EXPECT_EQ(difference(render(kRect, nan, HUGE_VAL), expected), 0);
  EXPECT_EQ(difference(render(kRect, nan, 0, true), expected), 0);
  EXPECT_EQ(difference(render({{-1200, 600}, {5, 9}}, 0, 1), expected), 0);
  const Picture from_small = render(sized(50, 2), 0, 1);
  EXPECT_LT(difference(from_small, expected, {{0, 136}, kRect.y}), 1e-6);
  EXPECT_LT(difference(from_small, picture, {{154, 300}, kRect.y}), 1e-6);
}

TEST(DepthChunks, GiveTheSamePixelsAsTheWhole) {
  const Picture picture = night_scene(450, 300);
  const Picture depth = night_scene(300, 200, tools::Aspect::kDepth);
  for (int turn = 0; const double radius : {14.0, 70.0, 45.0, 500.0}) {
    engine::Lens lens = lens_of(radius, {kernel::Quality::kDraft});
    lens.border = static_cast<Border>(turn++ % 3);
    const Picture whole = by_depth(picture, depth, lens, {.depth = 0.4}, picture.rect, threads(3));
    for (const Rect& chunk : cut(picture.rect, {170, 131})) {
      EXPECT_LT(difference(by_depth(picture, depth, lens, {.depth = 0.4}, chunk), whole), 1e-5)
          << radius;
    }
  }
}

TEST(DepthChunks, ThreadsWithARegionEachGiveTheSamePixelsAsOne) {
  const Picture picture = noise(sized(5400, 40), 4, false);
  const Picture depth = night_scene(300, 200, tools::Aspect::kDepth);
  const engine::Lens lens = lens_of(20, {kernel::Quality::kDraft});
  const Picture whole = by_depth(picture, depth, lens, {.depth = 0.4}, picture.rect, threads(2));
  for (const Rect& chunk : cut(picture.rect, {1900, 40}))
    EXPECT_LT(difference(by_depth(picture, depth, lens, {.depth = 0.4}, chunk), whole), 1e-5);
}

TEST(DepthTargets, AllAgree) {
  const Picture picture = night_scene(201, 133);
  const Picture depth = night_scene(201, 133, tools::Aspect::kDepth);
  const Picture best = by_depth(picture, depth, lens_of(50), {.depth = 0.4});
  on_every_target([&] {
    EXPECT_LT(difference(by_depth(picture, depth, lens_of(50), {.depth = 0.4}), best), 1e-4);
  });
}

}  // namespace
}  // namespace phasor::test
