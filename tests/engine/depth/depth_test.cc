// Depth of field, on scenes whose answer is known.
#include <cmath>
#include <limits>
#include <mutex>
#include <numbers>
#include <vector>

#include "engine/depth/focus_shape.h"
#include "engine/depth/scan.h"
#include "image/blocks.h"
#include "tests/engine/blur.h"
#include "tests/support/property.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using lens::Border;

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
  return (std::acos(d) - d * std::sqrt(1 - d * d)) / std::numbers::pi;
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

TEST(SharpSubject, HasNoCombAlongASoftOutline) {
  // The slope meets the subject at another fraction of a pixel in each column.
  const Picture depth = paint_map(kRect, [](int x, int y) {
    const double t = std::clamp((y - 90 - 0.3 * (x % 7)) / 20, 0.0, 1.0);
    return std::min(1 - (1 - t) * (1 - t) + 0.01, 1.0);
  });
  const Picture picture = paint(kRect, [](int, int y, int) { return y > 96 ? 1 : 0; });
  const Picture result = by_depth(picture, depth, lens_of(80), {.range = 0.1});
  for (int x = 100; x < 200; ++x) {
    for (int y = 97; y < 110; ++y) {
      // A column whose outline lies lower shows less of the subject.
      if (x % 7 > 0) {
        ASSERT_LE(result(x, y), result(x - 1, y) + 0.01) << x << ", " << y;
      }
    }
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

TEST(BlurredForeground, ShowsNothingOfWhatIsTooFarBehindItToBeSeen) {
  const Picture depth =
      paint_map(kRect, [](int x, int y) { return x < 150 ? 0.16 + 0.04 * checks(x, y) : 0.04; });
  const Picture picture = paint(kRect, [](int x, int, int) { return x < 150 ? 0 : 1; });
  const Picture result = by_depth(picture, depth, lens_of(10), {.depth = 0});
  for (int x = 120; x < 143; ++x) EXPECT_LT(result(x, 110), 1e-4) << x;
}

TEST(DepthRamp, ShowsNoBands) {
  // Under an exact disc, stripes keep 2 J1(kr) / kr of their contrast.
  constexpr double kWave = 2 * std::numbers::pi / 48;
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

/// How far depth of field may be from the even blur, on white noise. From a radius of 6 it has
/// bands on coarse grids, which lose the finest of that.
double tolerance(const lens::Lens& lens) { return lens.radius < 6 ? 1e-4 : 0.05; }

TEST(ConstantDepth, IsTheEvenBlurAtThatRadius) {
  expect_always([] {
    const Picture picture = noise({{-20, any_int(-19, 70)}, {7, any_int(8, 60)}},
                                  *rc::gen::element(2, 4, 5), any_int(0, 1) == 1);
    const Picture depth =
        paint_map(sized(7, 3), [level = any_real(0, 1)](int, int) { return level; });
    const depth::Focus focus = {static_cast<float>(any_real(0, 1)), any_real(0, 0.1)};
    lens::Lens lens = lens_of(
        any_real(0, 1) < 0.5 ? any_real(0, 4) : any_real(4, 70),
        {.components = any_int(3, 6), .profile = static_cast<kernel::Profile>(any_int(0, 2))});
    lens.aspect = std::exp2(any_real(-1, 1));
    lens.border = static_cast<Border>(any_int(0, 2));
    lens.highlights = lens::Highlights::from_settings(any_real(0, 0.3), 0.8);
    const Picture result = by_depth(picture, depth, lens, focus);
    const double allowed = tolerance(lens);
    lens.radius *= std::max(0.0, std::abs(depth(0, 0) - focus.depth) - focus.range);
    RC_ASSERT(difference(result, bokeh(picture, lens)) < allowed);
  });
}

TEST(ConstantDepth, IsWithinFiftyDecibelsOfTheEvenBlurInEveryBand) {
  const Picture picture = night_scene(600, 400);
  for (const double level : {0.0, 0.3, 0.55, 0.75, 0.88}) {
    const Picture depth = paint_map(sized(1, 1), [=](int, int) { return level; });
    EXPECT_GT(
        psnr(by_depth(picture, depth, lens_of(64), {}), bokeh(picture, lens_of(64 * (1 - level)))),
        50)
        << level;
  }
}

Picture lamp_at(const Rect& rect, int x, int y) {
  Picture picture = paint(rect, [](int, int, int) { return 0.01; });
  for (int c = 0; c < 3; ++c) picture(x, y, c) = 5000;
  return picture;
}

TEST(Glints, KeepTheCrispDiscOfTheEvenBlur) {
  const Picture lamp = lamp_at(sized(900, 900), 451, 448);
  const Picture depth = paint_map(sized(1, 1), [](int, int) { return 0.4; });
  // The last is from a reduced scene.
  for (const auto& [radius, allowed] : {std::pair{30.0, 0.01}, {130.0, 0.01}, {400.0, 0.07}}) {
    const Picture even = bokeh(lamp, lens_of(0.6 * radius));
    EXPECT_LT(difference(by_depth(lamp, depth, lens_of(radius), {}), even),
              allowed * even(451, 448))
        << radius;
  }
}

TEST(Glints, HaveTheCatsEyeOfTheEvenBlur) {
  const Picture lamp = lamp_at(sized(1500, 1000), 130, 110);
  const Picture far = paint_map(sized(1, 1), [](int, int) { return 0; });
  const Rect around = {{100, 160}, {80, 140}};
  lens::Lens lens = lens_of(20);
  const Picture round = bokeh(lamp, lens, around);
  lens.cat_eye = 0.8;
  const Picture even = bokeh(lamp, lens, around);
  EXPECT_GT(difference(round, even), 0.4 * even(130, 110));
  EXPECT_LT(difference(by_depth(lamp, far, lens, {}, around), even), 0.2 * even(130, 110));
}

/// Seven blades, with a cat's eye and a fringe.
lens::Lens showy_lens(double radius) {
  kernel::Recipe recipe = {kernel::Quality::kDraft};
  recipe.blades = 7;
  lens::Lens lens = lens_of(radius, recipe);
  lens.rotation = 10;
  lens.cat_eye = 0.8;
  lens.fringe = 1;
  return lens;
}

TEST(Apertures, BehindTheFocusAreThoseOfTheEvenBlur) {
  const Picture far = paint_map(sized(1, 1), [](int, int) { return 0; });
  for (const int channels : {2, 4, 5}) {
    Picture picture = noise(sized(90, 70), channels, channels == 4);
    picture(40, 30) = channels == 5 ? -2 : 2;
    for (const double radius : {4.0, 24.0}) {
      lens::Lens lens = showy_lens(radius);
      // The two blend a cat's eye differently, which shows only in so small a picture.
      if (radius < 6) lens.cat_eye = 0;
      EXPECT_LT(difference(by_depth(picture, far, lens, {}), bokeh(picture, lens)), tolerance(lens))
          << channels << " at " << radius;
    }
  }
}

TEST(Apertures, InFrontAreTurnedByHalfACircleWithTheFringeReversed) {
  const Picture light = point_of_light(sized(80, 80), 40, 40);
  const Picture near = paint_map(sized(1, 1), [](int, int) { return 1; });
  lens::Lens lens = showy_lens(20);
  lens.cat_eye = 0;
  const Picture in_front = by_depth(light, near, lens, {.depth = 0});
  const double level = in_front(40, 40);
  lens.rotation += 180;
  EXPECT_GT(difference(in_front, bokeh(light, lens)), 0.1 * level);
  lens.fringe = -lens.fringe;
  EXPECT_LT(difference(in_front, bokeh(light, lens)), 0.01 * level);
  lens.rotation -= 180;
  EXPECT_GT(difference(in_front, bokeh(light, lens)), 0.1 * level);
}

TEST(Apertures, KeepAFlatPictureFlatAndChunksAlike) {
  const Picture picture = night_scene(180, 120);
  const Picture depth = night_scene(180, 120, tools::Drawing::kDepth);
  const lens::Lens lens = showy_lens(12);
  Picture flat = paint(picture.rect, [](int, int, int c) { return 0.2 + 0.3 * c; });
  for_each_pixel(flat.rect, [&](int x, int y) { flat(x, y, 3) = 0.3F; });
  EXPECT_LT(difference(by_depth(flat, depth, lens, {.depth = 0.4}), flat), 1e-5);

  const Picture whole = by_depth(picture, depth, lens, {.depth = 0.4}, picture.rect, threads(2));
  for (const Rect& chunk : cut(picture.rect, {101, 77}))
    EXPECT_LT(difference(by_depth(picture, depth, lens, {.depth = 0.4}, chunk), whole), 1e-5);
}

/// A noisy disc in empty space.
Picture cut_out() {
  Picture picture = noise(kRect);
  for_each_pixel(kRect, [&](int x, int y) { picture(x, y, 3) = subject(x, y, 3); });
  return picture;
}

TEST(TransparentPixels, HideNothingWhateverTheirDepth) {
  const Picture picture = cut_out();
  const Picture any = noise(kRect, 4, false, 7);
  for (int turn = 0; const double own : {0.0, 0.25, 1.0}) {
    lens::Lens lens = lens_of(40);
    lens.border = static_cast<Border>(turn++);
    lens::Lens even = lens;
    even.radius *= std::abs(own - 0.5);
    const Picture expected = by_depth(picture, Picture(kRect, 1, own), lens, {.depth = 0.5});
    EXPECT_LT(difference(expected, bokeh(picture, even)), 0.02) << own;
    for (const double around : {0.0, 0.5, 1.0, -1.0}) {
      const Picture depth = paint_map(kRect, [&](int x, int y) {
        return picture.alpha(x, y) > 0 ? own : around < 0 ? any(x, y) : around;
      });
      EXPECT_LT(difference(by_depth(picture, depth, lens, {.depth = 0.5}), expected), 1e-4)
          << own << " in " << around;
    }
  }
}

TEST(TransparentPixels, HideNothingInAReducedSceneOrWhenNearlyTransparent) {
  Picture picture = cut_out();
  const Picture depth = paint_map(kRect, [&](int x, int y) { return picture.alpha(x, y) == 0; });
  lens::Lens lens = lens_of(250);
  lens.border = Border::kSpread;
  EXPECT_LT(difference(by_depth(picture, depth, lens, {}), bokeh(picture, lens)), 2e-3);

  for_each_pixel(kRect, [&](int x, int y) { picture(x, y, 3) += 0.002F * depth(x, y); });
  EXPECT_LT(difference(by_depth(picture, depth, lens_of(20), {}), bokeh(picture, lens_of(20))),
            0.01);
}

TEST(TransparentPixels, OpenNoHoleBetweenOpaqueThings) {
  // A blurred bar lies across a sharp card, which ends farther away than the bar's blur reaches.
  Picture picture = noise(kRect);
  for_each_pixel({{200, 300}, kRect.y}, [&](int x, int y) { picture(x, y, 3) = 0; });
  const Picture depth = paint_map(kRect, [](int x, int) { return x > 100 && x < 160 ? 1 : 0.8; });
  const Picture result = by_depth(picture, depth, lens_of(100), {.depth = 0.8});
  for (int x = 0; x < 300; ++x) EXPECT_NEAR(result.alpha(x, 110), x < 200 ? 1 : 0, 1e-4) << x;
}

TEST(TransparentPixels, KeepTheLightThatTheyGive) {
  Picture flame(kRect);
  for_each_pixel(kRect, [&](int x, int y) { flame(x, y, 0) = 5 * subject(x, y, 3); });
  const Picture depth = paint_map(kRect, [](int x, int) { return x / 299.0; });
  Source source = flame.source();
  source.premultiplied = true;
  Picture result(kRect);
  depth::DepthOfField(lens_of(30), {}, kRect)
      .render(source, {kRect, depth.reader()}, kRect, result.sink());
  double before = 0;
  double after = 0;
  for_each_pixel(kRect, [&](int x, int y) {
    before += flame(x, y);
    after += result(x, y);
    ASSERT_EQ(result.alpha(x, y), 0);
  });
  EXPECT_NEAR(after, before, 0.01 * before);
  EXPECT_GT(result(150, 165), 0.5);
}

TEST(TransparentPixels, GiveTheSameInAnyChunks) {
  Picture picture = night_scene(450, 300);
  for_each_pixel({{380, 450}, {0, 90}},
                 [&](int x, int y) { picture(x, y, 3) = x < 400 ? 0.1F : 0; });
  const Picture depth = night_scene(300, 200, tools::Drawing::kDepth);
  const lens::Lens lens = lens_of(24, {kernel::Quality::kDraft});
  const Picture whole = by_depth(picture, depth, lens, {.depth = 0.4});
  for (const Rect& chunk : cut(picture.rect, {130, 151}))
    EXPECT_LT(difference(by_depth(picture, depth, lens, {.depth = 0.4}, chunk), whole), 1e-5);
}

TEST(FocusShape, IsSharpWithinItsInnerOutlineAndFullyBlurredBeyondItsOuter) {
  expect_always([] {
    const Rect extent = {{-30, any_int(60, 300)}, {20, any_int(100, 300)}};
    const depth::FocusShape shape = {any_int(0, 1) == 1, any_real(0, 1),   any_real(0, 1),
                                     any_real(0, 1),     any_real(0.3, 3), any_real(-180, 180),
                                     any_real(0, 0.5)};
    const depth::PlacedShape placed(shape, extent);
    Picture radii(extent, 1);
    read_defocus(depth_of(shape, extent), extent, {}, 1, radii.view());
    for (int i = 0; i < 200; ++i) {
      const int x = extent.x.begin + i * 37 % extent.x.size();
      const int y = extent.y.begin + i * 53 % extent.y.size();
      const auto [u, v] = placed.to_shape({x + 0.5, y + 0.5});
      RC_ASSERT(std::abs(placed.to_picture({u, v}).y - y - 0.5) < 1e-9);
      const double inner = std::hypot(u / placed.half_length, v / placed.half_width);
      const double outer = std::hypot(u / (placed.half_length + placed.falloff),
                                      v / (placed.half_width + placed.falloff));
      // Along the ray from the centre, the outlines lie at 1 / inner and 1 / outer.
      const double t = inner <= 1 ? 0 : std::min((1 - 1 / inner) / (1 / outer - 1 / inner), 1.0);
      RC_ASSERT(std::abs(radii(x, y) + t * t * (3 - 2 * t)) < (placed.falloff > 1 ? 1e-3 : 0.1));
    }
  });
}

TEST(Scan, FindsWhatPlainLoopsDoOnEveryTarget) {
  const Rect rect = {{-5, 32}, {3, 14}};
  const Picture random = noise(rect);
  Plane defocus(rect);
  const auto at = [&](int x, int y) -> float& {
    return *defocus.view().at(std::min(x, rect.x.end - 1), std::min(y, rect.y.end - 1));
  };
  const depth::LayerRange window = depth::LayerSpacing(0.1, -200, 200).range(0);
  depth::Interval extremes = {depth::kNowhere, -depth::kNowhere};
  depth::Members members = {{}, depth::kNowhere};
  for_each_pixel(rect, [&](int x, int y) {
    const float value = at(x, y) =
        random(x, y, 1) < 0.1 ? depth::kNowhere : 200 * random(x, y) - 100;
    if (value == depth::kNowhere) return;
    extremes = {std::min(extremes.farthest, value), std::max(extremes.nearest, value)};
    if (value > 0) members.next = std::min(members.next, value);
    if (value > window.entering.start && value < window.leaving.end)
      members.box = hull(members.box, {{x, x + 1}, {y, y + 1}});
  });
  ASSERT_FALSE(members.box.empty());
  on_every_target([&] {
    EXPECT_EQ(depth::find_extremes(defocus.view()).farthest, extremes.farthest);
    EXPECT_EQ(depth::find_extremes(defocus.view()).nearest, extremes.nearest);
    EXPECT_EQ(find_members(defocus.view(), window).box, members.box);
    EXPECT_EQ(find_members(defocus.view(), window).next, members.next);
    for (int y = rect.y.begin; y < rect.y.end; ++y) {
      const auto jumps = [](float a, float b) {
        return std::isfinite(a - b) && std::abs(a - b) >= 90;
      };
      std::vector<int> expected;
      for (int x = rect.x.begin; x < rect.x.end; ++x) {
        if (jumps(at(x, y), at(x + 1, y)) || jumps(at(x, y), at(x, y + 1))) expected.push_back(x);
      }
      std::vector<int> found;
      depth::find_jumps(defocus.view(), y, 90, found);
      EXPECT_EQ(found, expected);

      const auto climbs = [](float a, float here, float b) {
        return here - std::min(a, b) >= 20 && here < std::max(a, b) && std::isfinite(a + b);
      };
      expected = {rect.x.begin};
      for (int x = rect.x.begin + 1; x < rect.x.end; ++x) {
        if (climbs(at(x - 1, y), at(x, y), at(x + 1, y)) ||
            climbs(at(x, std::max(y - 1, rect.y.begin)), at(x, y), at(x, y + 1)))
          expected.push_back(x);
      }
      depth::find_slopes(defocus.view(), y, 20, found);
      EXPECT_EQ(found, expected);
    }
  });
}

TEST(Blocks, HoldEachPixelOnceAndStayNearTheirSize) {
  expect_always([] {
    const Rect area = {{-20, any_int(-20, 90)}, {5, any_int(5, 70)}};
    const Blocking blocking = {{any_int(8, 60), any_int(8, 60)},
                               {any_int(1, 8), any_int(1, 8)},
                               {any_int(0, 9), any_int(0, 9)},
                               std::pow(10, any_real(3, 9))};
    Picture counts(area, 1);
    Size largest;
    std::mutex mutex;
    for_each_block(area, blocking, threads(any_int(1, 4)), [&](const Rect& block, const auto&) {
      const std::scoped_lock lock(mutex);
      for_each_pixel(block, [&](int x, int y) { ++counts(x, y); });
      largest = {std::max(largest.x, block.x.size()), std::max(largest.y, block.y.size())};
    });
    RC_ASSERT(counts.values == Picture(area, 1, 1).values);
    RC_ASSERT(largest.x <= blocking.size.x + blocking.alignment.x);
    RC_ASSERT(largest.y <= blocking.size.y + blocking.alignment.y);
  });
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
  EXPECT_LT(difference(from_small, expected, {{0, 136}, kRect.y}), 1e-4);
  EXPECT_LT(difference(from_small, picture, {{154, 300}, kRect.y}), 1e-6);
}

TEST(DepthChunks, GiveTheSamePixelsAsTheWhole) {
  const Picture picture = night_scene(450, 300);
  const Picture depth = night_scene(300, 200, tools::Drawing::kDepth);
  for (int turn = 0; const double radius : {14.0, 70.0, 45.0, 500.0}) {
    lens::Lens lens = lens_of(radius, {kernel::Quality::kDraft});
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
  const Picture depth = night_scene(300, 200, tools::Drawing::kDepth);
  const lens::Lens lens = lens_of(20, {kernel::Quality::kDraft});
  const Picture whole = by_depth(picture, depth, lens, {.depth = 0.4}, picture.rect, threads(2));
  for (const Rect& chunk : cut(picture.rect, {1900, 40}))
    EXPECT_LT(difference(by_depth(picture, depth, lens, {.depth = 0.4}, chunk), whole), 1e-5);
}

TEST(DepthTargets, AllAgree) {
  const Picture picture = night_scene(201, 133);
  const Picture depth = night_scene(201, 133, tools::Drawing::kDepth);
  const Picture best = by_depth(picture, depth, lens_of(50), {.depth = 0.4});
  on_every_target([&] {
    EXPECT_LT(difference(by_depth(picture, depth, lens_of(50), {.depth = 0.4}), best), 1e-4);
  });
}

}  // namespace
}  // namespace phasor::test
