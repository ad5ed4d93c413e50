#include "engine/refine/refine.h"

#include <gtest/gtest.h>

#include <cmath>

#include "engine/refine/cache.h"
#include "tests/engine/maps/maps.h"

namespace phasor::test {
namespace {

using namespace refine;

/// Refinement works on single pixels in the first, and on cells of 2 and 5 in the others.
const Rect kRects[] = {{{-30, 170}, {5, 125}}, {{-403, 400}, {5, 126}}, {{-1200, 1203}, {5, 187}}};

/// How far a pixel is outside a disc.
double outside(const Rect& rect, double x, double y) {
  return std::hypot(x - 60, y - rect.y.begin - rect.y.size() / 2.0) - rect.y.size() / 3.0;
}

/// A textured disc before a textured wall.
Picture subject(const Rect& rect) {
  const Picture random = noise(rect);
  return paint(rect, [&](int x, int y, int c) {
    return (0.8 + 0.4 * random(x, y)) * ((outside(rect, x, y) < 0) == (c == 0) ? 0.6 : 0.15);
  });
}

Picture mask(const Rect& rect, int shift) {
  return paint_map(rect, [&](int x, int y) { return outside(rect, x - shift, y) < 0 ? 0.9 : 0.2; });
}

Picture refined(const Picture& map, const Picture& photo, double amount = 1,
                bool inverted = false) {
  return depths_of(refine_map({map.rect, map.reader()}, photo.source(), amount, inverted));
}

/// All of the disc is near, and no more than `rim` pixels around it.
void expect_disc(const Picture& depths, double rim) {
  for_each_pixel(depths.rect, [&](int x, int y) {
    const double distance = outside(depths.rect, x, y);
    if (distance >= 0 && distance < rim) return;
    ASSERT_NEAR(depths(x, y), distance < 0 ? 0.9 : 0.2, 0.05)
        << x << ", " << y << " in " << depths.rect.x.size();
  });
}

TEST(Refine, MovesAnOutlineOntoThePhotos) {
  expect_disc(refined(mask(kRects[0], 2), subject(kRects[0])), 0);
  expect_disc(refined(mask(kRects[1], -3), subject(kRects[1])), 2.5);
  expect_disc(refined(mask(kRects[2], 8), subject(kRects[2])), 4);
}

TEST(Refine, SharpensAMapOfAFifthTheSize) {
  const Rect rect = sized(2400, 180);
  const Picture small = paint_map(sized(480, 36), [&](int x, int y) {
    return std::clamp(0.55 - 0.1 * outside(rect, 5 * x + 2, 5 * y + 2), 0.2, 0.9);
  });
  expect_disc(refined(small, subject(rect)), 7);
}

TEST(Refine, PrintsNoTextureOnAnySlope) {
  for (const Rect& rect : kRects) {
    for (const double slope : {0.0, 0.001, 0.005}) {
      const Picture plane = paint_map(rect, [&](int, int y) { return 0.05 + slope * y; });
      EXPECT_EQ(difference(refined(plane, noise(rect)), plane), 0) << rect.x.size() << ' ' << slope;
    }
  }
  const Picture steep = paint_map(sized(30, 30), [](int x, int) { return x / 30.0; });
  EXPECT_EQ(difference(refined(steep, noise(steep.rect)), steep), 0);
}

TEST(Refine, RemovesStrayPixels) {
  for (const Rect& rect : kRects) {
    Picture map(rect, 1, 0.2F);
    for (int i = 0; i < 12; ++i) map(13 * i, 20 + 7 * i) = 1;
    EXPECT_LT(difference(refined(map, noise(rect)), Picture(rect, 1, 0.2F)), 0.02) << rect.x.size();
  }
}

TEST(Refine, AddsNoScrapsAndNoDepthsBetweenOnABusyBackground) {
  for (const Rect& rect : kRects) {
    // Flecks of the wall have the disc's colour.
    const int fleck = std::max(rect.x.size() / 500, 1);
    const Picture random = noise(rect.cells(fleck), 4, false, 5);
    const Picture photo = paint(rect, [&](int x, int y, int c) {
      const bool is_fleck = random(floor_div(x, fleck), floor_div(y, fleck)) < 0.15;
      return (is_fleck || outside(rect, x, y) < 0) == (c == 0) ? 0.6 : 0.15;
    });
    expect_disc(refined(mask(rect, 0), photo), 2 * fleck + 3);
  }
}

TEST(Refine, KeepsAWireThatThePhotoShows) {
  const Picture map = paint_map(kRects[0], [](int x, int) { return x == 40 ? 0.9 : 0.2; });
  const Picture photo = paint(map.rect, [](int x, int, int) { return x == 40 ? 0.02 : 0.7; });
  EXPECT_LT(difference(refined(map, photo), map), 0.01);
}

TEST(Refine, FollowsAlphaAndNotTheColoursThatItHides) {
  const Rect& rect = kRects[0];
  Picture cutout = subject(rect);
  for_each_pixel(rect, [&](int x, int y) {
    if (outside(rect, x, y) < 0) return;
    cutout(x, y, 0) = x % 2 == 0 ? NAN : 0.6;
    cutout(x, y, 3) = 0;
  });
  expect_disc(refined(mask(rect, 2), cutout), 0);
}

TEST(Refine, KnowsWhichSideIsNear) {
  const auto inverse = [](Picture map) {
    for (float& depth : map.values) depth = 1 - depth;
    return map;
  };
  const Picture map = mask(kRects[1], 2);
  const Picture photo = subject(map.rect);
  EXPECT_LT(difference(inverse(refined(inverse(map), photo, 1, true)), refined(map, photo)), 1e-4);
}

/// Outlines everywhere, both hard and soft.
Picture patchwork(const Rect& rect) {
  return paint_map(rect, [](int x, int y) {
    return 0.3 + 0.3 * std::tanh(3 * std::sin(x / 17.0) * std::cos(y / 23.0)) +
           ((x + 2000) / 41 + y / 29) % 2 * 0.3;
  });
}

TEST(Refine, IsTheSameInAnyPieces) {
  for (const Rect& rect : kRects) {
    const Picture map = patchwork(rect);
    const Picture photo = noise(rect);
    const depth::DepthMap depths = refine_map({rect, map.reader()}, photo.source(), 1);
    EXPECT_LT(difference(depths_of(depths, {171, 53}), depths_of(depths)), 1e-6) << rect.x.size();
  }
}

TEST(Refine, ReadsOnlyWithinItsMargin) {
  for (const Rect& rect : kRects) {
    for (const double amount : {0.01, 0.5, 1.0}) {
      const Rect spot = {{61, 64}, {70, 71}};
      const int margin = refine_margin(rect, amount);
      const auto watched = [&](const Picture& picture) -> Access<ConstView> {
        return [&](const Rect& asked, const auto& visit) {
          EXPECT_TRUE((spot.grown({margin, margin}) & rect).contains(asked));
          picture.reader()(asked, visit);
        };
      };
      const Picture map = patchwork(rect);
      const Picture photo = noise(rect);
      refine_map({rect, watched(map)}, {rect, ColorModel::kRgb, watched(photo)}, amount)
          .read(spot, [](const ConstView&) {});
    }
  }
}

TEST(Cache, WorksOutEachPixelOfItsAreaOnce) {
  const Picture map = patchwork(sized(1100, 600));
  const Rect area = {{100, 1050}, {-50, 550}};
  Picture reads(map.rect, 1);
  const depth::DepthMap counted = {map.rect, [&](const Rect& rect, const auto& visit) {
                                     for_each_pixel(rect, [&](int x, int y) { ++reads(x, y); });
                                     map.reader()(rect, visit);
                                   }};
  const depth::DepthMap cached = with_cache(counted, area);
  EXPECT_EQ(depths_of(cached, {90, 70}).values, map.values);
  EXPECT_EQ(depths_of(cached).values, map.values);
  EXPECT_EQ(reads.values, paint_map(map.rect, [&](int x, int y) {
                            return area.contains({{x, x + 1}, {y, y + 1}}) ? 1 : 2;
                          }).values);
}

}  // namespace
}  // namespace phasor::test
