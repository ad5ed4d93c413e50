// What counts as a lamp, and how much light it gets back.
#include <numbers>

#include "tests/engine/blur.h"
#include "tests/engine/lamps/lit.h"

namespace phasor::test {
namespace {

const Rect kRect = sized(600, 200);
constexpr Color kWhite = {1, 1, 1};

Picture blurred(const Picture& picture, double radius) {
  return bokeh(picture, lens_of(radius, {kernel::Quality::kHigh}));
}

/// The share of the lost light that lies within two pixels of a lamp's middle.
double crispness(const Picture& light, int x, int y) {
  return total(light, sized(5, 5).shifted(x - 2, y - 2)) / total(light);
}

TEST(Lamps, GiveACrispDiscInTheirOwnColor) {
  const Picture disc = blurred(lit(photograph(kRect, {{100, 100, 4}})), 40);
  const float inside = disc(100, 100);
  EXPECT_GT(inside, 0.3);
  EXPECT_NEAR(disc(137, 100), inside, 0.1 * inside);
  EXPECT_LT(disc(143, 100), 0.1 * inside);
  EXPECT_NEAR(disc(100, 100, 1) / inside, 0.5, 0.15);
  EXPECT_NEAR(disc(100, 100, 2) / inside, 0.15, 0.1);
}

TEST(Lamps, OfDifferentColorsStayDifferent) {
  for (const Color color : {Color{1, 0.05, 0.02}, {0.1, 1, 0.4}, {0.1, 0.3, 1}, kWhite}) {
    const Picture light = lost(photograph(kRect, {{300, 100, 4, color}}));
    const double most = std::max({total(light), total(light, kRect, 1), total(light, kRect, 2)});
    EXPECT_GT(most, 300) << color[2];
    for (int c = 0; c < 3; ++c)
      EXPECT_NEAR(total(light, kRect, c) / most, color[c], 0.2) << color[2];
  }
}

TEST(Lamps, ASodiumLampInAStrongGlowHasOneCore) {
  const Picture light = lost(photograph(sized(900, 600), {{450, 300, 8, {1, 0.42, 0.02}, 2}}));
  EXPECT_GT(total(light), 10 * std::numbers::pi * 12 * 12);
  EXPECT_GT(crispness(light, 450, 300), 0.85);
}

TEST(Lamps, DiscsAddUp) {
  const Lamp left = {270, 100, 3};
  const Lamp right = {330, 100, 3};
  const auto middle = [](const std::vector<Lamp>& lamps) {
    return blurred(lit(photograph(kRect, lamps)), 45)(300, 100);
  };
  EXPECT_NEAR(middle({left, right}) / (middle({left}) + middle({right})), 1, 0.1);
}

TEST(Lamps, ALargerOrMoreGlaringOneHasLostMore) {
  const auto light = [](double radius, double falloff) {
    return total(lost(photograph(sized(790, 300), {{400, 150, radius, kWhite, falloff}})));
  };
  double smaller = 0;
  for (const double radius : {0.7, 1.5, 3.0, 6.0, 12.0, 20.0}) {
    const double larger = light(radius, 3);
    EXPECT_GT(larger, 1.5 * smaller) << radius;
    smaller = larger;
  }
  // Both are clipped out to about 12 pixels.
  EXPECT_GT(light(8.5, 3), 1.5 * light(12, 60));
}

TEST(Lamps, HaveTheSameLightAtAnySizeOfThePicture) {
  const auto light = [](double scale, double radius) {
    const Picture picture =
        photograph(sized(static_cast<int>(500 * scale), static_cast<int>(150 * scale)),
                   {{250 * scale, 75 * scale, radius * scale}});
    return total(lost(picture)) / (scale * scale);
  };
  for (const double radius : {2, 8}) {
    for (const double scale : {0.7, 1.5, 4.0})
      EXPECT_NEAR(light(scale, radius) / light(1, radius), 1, 0.15) << radius << " " << scale;
  }
}

TEST(Lamps, KeepTheirBrightnessAsTheyMove) {
  for (const int width : {160, 600, 1700}) {
    for (const double ground : {0.01, 0.1}) {
      std::vector<double> lights;
      for (int step = 0; step < 10; ++step) {
        const Point at = {80 + 0.43 * step, 40 + 0.27 * step};
        const Picture picture = paint(sized(width, 90), [&](int x, int y, int) {
          return std::min(ground + 8 * std::exp(-std::pow(std::hypot(x - at.x, y - at.y) / 1.8, 2)),
                          1.0);
        });
        lights.push_back(total(lit(picture)) - ground * picture.rect.area());
      }
      EXPECT_LT(std::ranges::max(lights) / std::ranges::min(lights), 1.15)
          << width << " " << ground;
    }
  }
}

TEST(Lamps, KeepTheirLightAsTheFrameCutsThem) {
  for (const double radius : {2, 4}) {
    const auto loss = [&](double x, double y) {
      const Picture picture = photograph(kRect, {{x, y, radius}});
      return total(lost(picture)) / (total(picture) - 0.01 * kRect.area());
    };
    for (const double room : {-0.5, 1.0, 2.5, 4.0, 6.0}) {
      EXPECT_NEAR(loss(room, 100) / loss(300, 100), 1, 0.5) << radius << " " << room;
      EXPECT_NEAR(loss(300, 199 - room) / loss(300, 100), 1, 0.5) << radius << " " << room;
    }
  }
}

TEST(Lamps, BrightenWithoutAStep) {
  // From none to all of the loss is a factor of 20, and no 3% of exposure gives as much as 2.
  double last = 0;
  for (int step = 0; step < 60; ++step) {
    const double peak = 0.5 * std::pow(1.03, step);
    const Picture picture = paint(sized(600, 60), [&](int x, int y, int) {
      return std::min(0.01 + peak * std::exp(-std::pow(std::hypot(x - 300, y - 30) / 3, 2)), 1.0);
    });
    const double light = total(lit(picture)) - 0.01 * picture.rect.area();
    if (step > 0) {
      EXPECT_NEAR(std::log(light / last), 0.35, 0.35) << peak;
    }
    last = light;
  }
}

TEST(Lamps, WhatIsBrightAndBroadGainsLittle) {
  for (const Color color : {Color{0.25, 0.4, 1}, {1, 0.03, 0.03}, {0.95, 0.95, 0.95}, kWhite}) {
    const Picture picture =
        paint(sized(260, 260), [&](int x, int, int c) { return x < 131 ? color[c] : 0.05; });
    const Picture light = lost(picture);
    for (int c = 0; c < 3; ++c)
      EXPECT_LT(total(light, light.rect, c), 0.02 * 131 * 260) << color[0] << " " << color[1];
  }
}

TEST(Lamps, APaleWallBesideAWhiteStaysAsItIs) {
  const Picture picture = paint(sized(1700, 100), [](int x, int, int c) {
    return x < 803 ? Color{0.8, 0.7, 0.5}[c] : x < 850 ? 1 : 0.05;
  });
  const Picture light = lost(picture);
  EXPECT_GT(total(light), 100);
  EXPECT_LT(total(light, {{0, 803}, light.rect.y}), 1e-3 * total(light));
}

TEST(Lamps, SkyBetweenLeavesGainsFarLessThanAStringOfBulbs) {
  const auto loss = [](const Color& spot, const Color& around) {
    const Picture picture = paint(kRect, [&](int x, int y, int c) {
      const double away = std::hypot(x % 24 - 12, y % 24 - 12);
      return std::min(around[c] + spot[c] * std::exp(-away * away / 8), 1.0);
    });
    return total(lost(picture), kRect, 1);
  };
  EXPECT_GT(loss({4, 2.5, 1}, {0.05, 0.04, 0.03}), 4 * loss({1.8, 2.5, 4}, {0.04, 0.07, 0.02}));
}

TEST(Lamps, FaintPixelsAndTrueHighlightsAreNone) {
  for (const float alpha : {0.0F, 0.01F, 0.5F}) {
    Picture faint = photograph(kRect, {{100, 100, 4}});
    for_each_pixel(kRect, [&](int x, int y) { faint(x, y, 3) = alpha; });
    for (const bool premultiplied : {false, true}) {
      Source source = faint.source();
      source.premultiplied = premultiplied;
      EXPECT_TRUE(survey_of(source).patches.empty()) << alpha;
    }
  }
  for (const double radius : {1, 4, 25}) {
    for (const double white : {1.5, 1000.0})
      EXPECT_EQ(total(lost(photograph(kRect, {{100, 100, radius}}, white))), 0) << radius;
  }
}

TEST(Lamps, AreFoundInGreyAndCmyk) {
  const Picture rgb = photograph(kRect, {{100, 100, 4, {1, 1, 1}}}, 1, {0.01, 0.01, 0.01});
  const double expected = total(lost(rgb));
  Picture grey(kRect, 2, 1);
  Picture black_ink(kRect, 5, 1);
  for_each_pixel(kRect, [&](int x, int y) { grey(x, y) = black_ink(x, y, 3) = rgb(x, y); });
  EXPECT_NEAR(total(lost(grey)) / expected, 1, 1e-3);
  EXPECT_NEAR(total(lost(black_ink), kRect, 3) / expected, 1, 1e-3);
}

TEST(DiscMarks, AClickRemovesOnlyTheDiscThatItIsIn) {
  const Picture picture = photograph(kRect, {{280, 100, 3}, {330, 100, 3}});
  const Rect left = {{260, 300}, kRect.y};
  const Rect right = {{310, 350}, kRect.y};
  const Picture before = lost(picture);
  std::vector<lamps::DiscMark> marks;
  lamps::remove_disc(marks, {298 / 600.0, 0.55}, 40, kRect);
  EXPECT_LT(total(lost(picture, marks), left), 0.02 * total(before, left));
  EXPECT_EQ(total(lost(picture, marks), right), total(before, right));

  lamps::remove_disc(marks, {298 / 600.0, 0.55}, 40, kRect);
  EXPECT_LT(total(lost(picture, marks)), 0.02 * total(before));
  for (int i = 0; i < 2; ++i) lamps::add_disc(marks, {0.5, 0.5}, 40, kRect, picture.source());
  EXPECT_TRUE(marks.empty());
}

TEST(DiscMarks, AClickDoesNotSnapToWhatIsTransparent) {
  Picture cut_out = paint(kRect, [](int x, int, int) { return x < 300 ? 0.2 : 1; });
  for_each_pixel({{300, 600}, kRect.y}, [&](int x, int y) { cut_out(x, y, 3) = 0; });
  std::vector<lamps::DiscMark> marks;
  lamps::add_disc(marks, {297 / 600.0, 0.5}, 30, kRect, cut_out.source());
  EXPECT_LT(marks.at(0).at.x, 299 / 600.0);
}

TEST(DiscMarks, AClickAddsADiscOfTheLightBesideItAtAnySize) {
  const auto dim = [](int scale) {
    return photograph(kRect.scaled(scale),
                      {{300.0 * scale, 100.0 * scale, 2.0 * scale, {0.1, 1, 0.2}}}, 0.5);
  };
  std::vector<lamps::DiscMark> marks;
  lamps::add_disc(marks, {306 / 600.0, 0.48}, 30, kRect, dim(1).source());
  for (const int scale : {1, 2}) {
    const Picture light = lost(dim(scale), marks);
    EXPECT_NEAR(total(light, light.rect, 1) / (std::numbers::pi * 900 * scale * scale), 0.4, 0.01);
    EXPECT_LT(total(light), 0.4 * total(light, light.rect, 1));
    EXPECT_GT(crispness(light, 300 * scale, 100 * scale), 0.99);
  }
  lamps::remove_disc(marks, {0.52, 0.5}, 30, kRect);
  EXPECT_TRUE(marks.empty());
}

}  // namespace
}  // namespace phasor::test
