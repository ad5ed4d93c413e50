// The shape of the blur of one lit pixel, as it is rendered.
#include "tests/support/spot.h"

#include <cmath>
#include <cstdio>
#include <numbers>

#include "kernel/discs.h"
#include "kernel/profile.h"
#include "kernel/text.h"
#include "tests/engine/blur.h"
#include "tests/support/reference.h"

namespace phasor::test {
namespace {

using kernel::Profile;
using kernel::Quality;

constexpr double kAnywhere = 1e9;

double dark(double /*distance*/) { return 0; }

/// On a grey ground, so that dips below it show.
Spot spot_of(const lens::Lens& lens, int x = 0, int y = 0) {
  constexpr float kGround = 0.5F;
  const int half = lens.margin().x + 2;
  lens::Lens tiled = lens;
  tiled.border = lens::Border::kWrap;
  Picture picture(Rect{{x, x + 1}, {y, y + 1}}.grown({half, half}), 2, 1);
  for_each_pixel(picture.rect, [&](int i, int j) { picture(i, j) = kGround; });
  picture(x, y) += static_cast<float>(3 * lens.radius * lens.radius);
  Picture blurred = bokeh(picture, tiled);
  for_each_pixel(blurred.rect, [&](int i, int j) { blurred(i, j) -= kGround; });
  return {blurred, x, y};
}

struct Preset {
  const char* name;
  Quality quality;
  double edge, ripple, outside;
};

const Preset kPresets[] = {{"draft", Quality::kDraft, 0.22, 0.03, 1e-3},
                           {"normal", Quality::kNormal, 0.12, 0.01, 1.5e-4},
                           {"high", Quality::kHigh, 0.06, 0.015, 1.5e-4},
                           {"ultra", Quality::kUltra, 0.04, 0.015, 1.5e-4}};

class Disc : public testing::TestWithParam<Preset> {};

TEST_P(Disc, MeetsItsPresetAtAnyRadiusAndPlace) {
  const Preset& limit = GetParam();
  Preset worst = {};
  double worst_radius = 0;
  for (const double radius : {32.0, 37.3, 47.0, 49.0, 64.0, 75.0, 100.0, 163.0, 256.0}) {
    for (const int place : {0, 1, 2, 5, 8}) {
      const Spot spot = spot_of(lens_of(radius, {limit.quality}), place, place * place / 3);
      const double level = spot.mean(0, 0.7 * radius);
      const double edge = spot.falls_through(0.1 * level) - spot.falls_through(0.9 * level);
      const double gap = 1.25 * edge + 1;
      if (edge > 1.5) worst.edge = std::max(worst.edge, edge / radius);
      worst.ripple = std::max(
          worst.ripple, spot.deviation(0, radius - gap, [=](double) { return level; }) / level);
      worst.outside =
          std::max(worst.outside, spot.deviation(radius + gap, kAnywhere, dark) / level);
      worst_radius = std::max(worst_radius, std::abs(spot.falls_through(level / 2) / radius - 1));
    }
  }
  std::printf("%s: edge %.3f, ripple %.2f%%, outside %.1e, radius %.2f%%\n", limit.name, worst.edge,
              100 * worst.ripple, worst.outside, 100 * worst_radius);
  EXPECT_LE(worst.edge, limit.edge);
  EXPECT_LE(worst.ripple, limit.ripple);
  EXPECT_LE(worst.outside, limit.outside);
  EXPECT_LE(worst_radius, 0.01);
}

TEST_P(Disc, HasItsRadiusWhenSmallToo) {
  for (const double radius : {6.0, 10.0, 14.5, 24.0}) {
    const Spot spot = spot_of(lens_of(radius, {GetParam().quality}));
    EXPECT_NEAR(spot.falls_through(spot.mean(0, 0.7 * radius) / 2), radius, 0.01 * radius);
  }
}

INSTANTIATE_TEST_SUITE_P(, Disc, testing::ValuesIn(kPresets),
                         [](const auto& test) { return test.param.name; });

TEST(Classic, RendersWithThePublishedRipple) {
  for (int count = 1; const double published : {0.2326, 0.0773, 0.0274, 0.0109, 0.0041, 0.00199}) {
    const kernel::Components design = kernel::classic_disc(count);
    double half = 1;  // Where the design falls to half, in its own units.
    while (evaluate(design, half) > 0.5) half += 1e-4;
    for (const double radius : {45.0, 58.0, 140.0}) {
      SCOPED_TRACE(testing::Message() << count << " components at " << radius);
      const Spot spot =
          spot_of(lens_of(radius, {.components = count, .profile = Profile::kClassic}), 3, 1);
      const double unit = radius / half;
      const Spot ideal(
          paint_map(sized(1, 1).grown({140, 140}),
                    [&](int x, int y) { return evaluate(design, std::hypot(x, y) / unit); }),
          0, 0);
      const double level = spot.mean(0, 0.9 * unit) / ideal.mean(0, 0.9 * unit);
      const auto designed = [&](double distance) {
        return level * evaluate(design, distance / unit);
      };
      EXPECT_LT(spot.deviation(0, unit, designed) / level, 0.002);
      EXPECT_LT(spot.deviation(1.2 * unit, kAnywhere, designed) / level, 0.002);
      const double ripple = std::max(spot.deviation(0, unit, [=](double) { return level; }),
                                     spot.deviation(1.2 * unit, kAnywhere, dark));
      EXPECT_LT(ripple / level, published + 0.002);
    }
    ++count;
  }
}

TEST(Profiles, FollowTheirCurveWithACleanOutside) {
  std::vector<double> wave;
  for (int i = 0; i <= 32; ++i) wave.push_back(0.7 + 0.3 * std::cos(i * 0.25));
  const kernel::Recipe recipes[] = {
      {.profile = Profile::kCustom, .curve = "0.4,0.5,0.7,1"},
      {.profile = Profile::kCustom, .curve = "1,0.95,0.8,0.55,0.3,0.1,0"},
      {.profile = Profile::kCustom, .curve = "0.1,0.1,0.2,0.5,0.8,1,1"},
      {.profile = Profile::kCustom, .curve = kernel::format_curve(wave)},
      {.profile = Profile::kSoft, .amount = 1},
      {.profile = Profile::kBubble, .amount = 1},
      {.profile = Profile::kRing, .amount = 0.5},
      {.profile = Profile::kRing, .amount = 1}};
  for (kernel::Recipe recipe : recipes) {
    for (const Preset& preset : std::span(kPresets).subspan(1)) {
      for (const double radius : {40.0, 120.0}) {
        SCOPED_TRACE(testing::Message() << preset.name << " " << static_cast<int>(recipe.profile)
                                        << " " << recipe.curve.substr(0, 20) << " at " << radius);
        recipe.quality = preset.quality;
        const lens::Lens lens = lens_of(radius, recipe);
        const kernel::Shape shape = kernel::shape_of(recipe, lens.kernel.edge);
        const Spot spot = spot_of(lens, 1, 2);
        const Spot ideal(paint_map(sized(1, 1).grown({120, 120}),
                                   [&](int x, int y) { return shape(std::hypot(x, y) / radius); }),
                         0, 0);
        const double gap = 1.25 * preset.edge * radius + 1;
        const double peak = spot.mean(0, radius - gap) / ideal.mean(0, radius - gap);
        // A ring's inner edge is no smooth curve, but its hole must be as dark as drawn.
        const double inside =
            recipe.profile == Profile::kRing ? 0.4 * recipe.amount * radius : radius - gap;
        EXPECT_LT(
            spot.deviation(0, inside, [&](double d) { return peak * shape(d / radius); }) / peak,
            0.03);
        EXPECT_LT(spot.deviation(radius + gap, kAnywhere, dark) / peak, preset.outside);
      }
    }
  }
}

TEST(Aspect, StretchesAtConstantArea) {
  lens::Lens lens = lens_of(30);
  const Picture light = point_of_light(sized(1, 1).grown({150, 150}), 0, 0);
  const double level = bokeh(light, lens)(0, 0);
  lens.aspect = 4;
  const Picture oval = bokeh(light, lens);
  EXPECT_NEAR(oval(0, 0) / level, 1, 0.02);
  EXPECT_NEAR(oval(15, 0) / level, 0.5, 0.03);
  EXPECT_NEAR(oval(0, 60) / level, 0.5, 0.03);
}

TEST(Radius, IsContinuousFromZero) {
  const Picture light = point_of_light(sized(1, 1).grown({12, 12}), 0, 0);
  Picture previous = light;
  for (int step = 0; step < 400; ++step) {
    Picture next = bokeh(light, lens_of(1e-9 + step / 100.0));
    EXPECT_LT(difference(next, previous), 0.03) << step;
    previous = std::move(next);
  }
  EXPECT_NEAR(previous(0, 0), 1 / (16 * std::numbers::pi), 1e-3);
}

TEST(Radius, DoesNotJumpWhereTheGridChanges) {
  const Picture scene = night_scene(450, 300);
  for (const Preset& preset : kPresets) {
    lens::Lens before = lens_of(1, {preset.quality});
    while (!convolution::Grid(before.kernel, before.radius + 0.001).coarse())
      before.radius += 0.001;
    const lens::Lens after = {before.kernel, before.radius + 0.001};
    const Spot fine = spot_of(before);
    const Spot coarse = spot_of(after);
    const double half = fine.mean(0, 0.7 * before.radius) / 2;
    EXPECT_NEAR(coarse.falls_through(half), fine.falls_through(half), 0.008 * before.radius)
        << preset.name;
    EXPECT_GT(psnr(bokeh(scene, before), bokeh(scene, after)), 65) << preset.name;
  }
}

TEST(Photograph, MatchesAnExactDisc) {
  const Picture scene = night_scene(600, 400);
  for (const double radius : {6.0, 9.5, 16.0, 23.0, 25.0, 40.0, 70.0}) {
    const double decibels = psnr(bokeh(scene, lens_of(radius)), exact_disc_blur(scene, radius));
    std::printf("radius %g: %.1f dB\n", radius, decibels);
    EXPECT_GE(decibels, 52);
  }
}

}  // namespace
}  // namespace phasor::test
