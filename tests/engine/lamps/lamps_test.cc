// What counts as a lamp, and how much light it gets back.
#include "engine/lamps/lamps.h"

#include <limits>

#include "image/tile_cache.h"
#include "tests/engine/blur.h"
#include "tests/engine/lamps/pictures.h"
#include "tests/engine/lamps/reference.h"
#include "tests/support/property.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

const Rect kRect = sized(200, 200);

/// With a finder of its own, which searches ahead.
Source with_lamps(const Source& source, const Rect& wanted, double gain,
                  const depth::DefocusReader& defocus, double scale = 1,
                  const Workers& workers = {}) {
  const auto finder = std::make_shared<lamps::LossFinder>(source, wanted, scale, workers.count);
  finder->search_ahead(wanted, workers);
  return lamps::with_lamps(source, finder, gain, defocus, scale);
}

Picture lost(const Picture& picture) {
  return read_whole(lamps::lost_light(picture.source()), picture.rect);
}

Picture blurred(const Picture& picture, double radius, double boost) {
  const Source lit = with_lamps(picture.source(), picture.rect, lamps::lamp_gain(boost),
                                depth::even_defocus(radius));
  return bokeh(read_whole(lit, picture.rect), lens_of(radius, {kernel::Quality::kHigh}));
}

/// The largest difference, relative to values above 1.
double relative_difference(const Picture& a, const Picture& b) {
  double most = 0;
  for_each_pixel(a.rect & b.rect, [&](int x, int y) {
    for (int c = 0; c < a.channels; ++c) {
      const double error = std::abs(a(x, y, c) - b(x, y, c)) / std::max(b(x, y, c), 1.0F);
      most = std::isnan(error) ? HUGE_VAL : std::max(most, error);
    }
  });
  return most;
}

/// Lamps of all sizes and colours, white and translucent boxes, and now and then unclipped light.
Picture any_scene(const Rect& rect) {
  std::vector<Lamp> lamps(any_int(1, 8));
  for (Lamp& lamp : lamps) {
    lamp = {any_real(rect.x.begin, rect.x.end),
            any_real(rect.y.begin, rect.y.end),
            std::pow(2, any_real(-1, 4.5)),
            {1, any_real(0, 1), any_real(0, 1)},
            any_real(3, 9)};
  }
  Picture picture = photograph(rect, lamps);
  for (int box = any_int(0, 4); box > 0; --box) {
    const int x = any_int(rect.x.begin, rect.x.end - 1);
    const int y = any_int(rect.y.begin, rect.y.end - 1);
    const std::array<float, 4> kinds[] = {
        {1, 1, 1, 1}, {1, 0.1F, 0, 1}, {1, 1, 1, 0.95F}, {1, 1, 1, 0}, {3, 2, 1, 1}};
    const auto& pixel = kinds[any_int(0, 4)];
    for_each_pixel(Rect{{x, x + any_int(1, 100)}, {y, y + any_int(1, 100)}} & rect,
                   [&](int i, int j) { std::ranges::copy(pixel, &picture(i, j)); });
  }
  return picture;
}

Rect any_rect(int longest) {
  const auto range = [&] { return Range{0, any_int(1, longest)}.shifted(any_int(-300, 600)); };
  return {range(), range()};
}

TEST(Lamps, MatchTheirReference) {
  expect_always([] {
    const Picture picture = any_scene(any_rect(130));
    RC_ASSERT(relative_difference(lost(picture), reference_lost_light(picture)) < 1e-5);
  });
}

TEST(Lamps, MatchTheirReferenceAcrossTilesOnEveryTarget) {
  const Picture picture =
      photograph({{-170, 171}, {912, 1162}},
                 {{-3, 1022, 36, {1, 1, 1}, 6}, {120, 1027, 3}, {-140, 932, 2, {1, 0, 0}}});
  const Picture reference = reference_lost_light(picture);
  ASSERT_GT(total(reference), 1e4);
  on_every_target([&] { EXPECT_LT(relative_difference(lost(picture), reference), 1e-5); });
}

TEST(Lamps, AnyPartIsTheSameAndLooksNoFartherThanTheMargin) {
  expect_always([] {
    const double scale = std::ldexp(1.0, -any_int(0, 4));
    const Picture picture = any_scene(any_rect(static_cast<int>(40 + 260 * scale)));
    const auto lit = [&](const Source& source, const Rect& part) {
      return read_whole(with_lamps(source, part, 1, depth::even_defocus(10), scale), part);
    };
    const int x = any_int(picture.rect.x.begin, picture.rect.x.end - 1);
    const int y = any_int(picture.rect.y.begin, picture.rect.y.end - 1);
    const Rect part = Rect{{x, x + any_int(1, 90)}, {y, y + any_int(1, 90)}} & picture.rect;
    const Rect allowed = part.grown({lamps::lamp_margin(scale), lamps::lamp_margin(scale)});
    Source guarded = picture.source();
    guarded.read = [&](const Rect& rect, const auto& visit) {
      RC_ASSERT((allowed & picture.rect).contains(rect));
      picture.reader()(rect, visit);
    };
    RC_ASSERT(relative_difference(lit(guarded, part), lit(picture.source(), picture.rect)) == 0);
  });
}

TEST(Lamps, TheMarginShrinksWithThePicture) {
  // GEGL provides the same region of the picture at every level.
  for (int level = 0; level <= 3; ++level)
    EXPECT_LE(lamps::lamp_margin(std::ldexp(1.0, -level)) << level, lamps::lamp_margin()) << level;
}

TEST(Lamps, ThreadsFindTheSame) {
  std::vector<Lamp> lamps(6);
  for (int i = 0; i < 6; ++i) lamps[i] = {200.0 * i + 12, 20.0 * i, 2.0 + i};
  const Picture picture = photograph(sized(1100, 140), lamps);
  const Source source = lamps::lost_light(picture.source());
  Picture shared(picture.rect);
  threads(8).for_each_of(cut(picture.rect, {100, 30}), [&](const Rect& part) {
    copy(read_whole(source, part).view(), shared.view().crop(part));
  });
  EXPECT_EQ(shared.values, lost(picture).values);

  const auto lit = [&](int workers) {
    return read_whole(with_lamps(picture.source(), picture.rect, 1, depth::even_defocus(9), 1,
                                 threads(workers)),
                      picture.rect)
        .values;
  };
  for (const int workers : {2, 8}) EXPECT_EQ(lit(workers), lit(1));
}

TEST(Lamps, GiveACrispDiscInTheirOwnColor) {
  const Picture disc = blurred(photograph(kRect, {{100, 100, 4}}), 40, 0.5);
  const float inside = disc(100, 100);
  EXPECT_GT(inside, 0.3);
  EXPECT_NEAR(disc(137, 100), inside, 0.1 * inside);
  EXPECT_LT(disc(143, 100), 0.1 * inside);
  EXPECT_NEAR(disc(100, 100, 1) / inside, 0.5, 0.1);
  EXPECT_NEAR(disc(100, 100, 2) / inside, 0.15, 0.1);
}

TEST(Lamps, FiftyPixelsWideStillHaveOneCore) {
  const Picture light = lost(photograph(sized(400, 400), {{200, 200, 25}}));
  EXPECT_GT(total(light), 20 * 25 * 25 * 3.14);
  EXPECT_GT(total(light, Rect{{198, 203}, {198, 203}}), 0.9 * total(light));
}

TEST(Lamps, DiscsAddUp) {
  const Lamp left = {70, 100, 3};
  const Lamp right = {130, 100, 3};
  const auto middle = [](const std::vector<Lamp>& lamps) {
    return blurred(photograph(kRect, lamps), 45, 0.5)(100, 100);
  };
  EXPECT_NEAR(middle({left, right}) / (middle({left}) + middle({right})), 1, 0.1);
}

TEST(Lamps, ALargerOrMoreGlaringOneHasLostMore) {
  const auto light = [](double radius, double falloff) {
    return total(lost(photograph(sized(300, 300), {{150, 150, radius, {1, 1, 1}, falloff}})));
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

TEST(Lamps, ASmallColoredOneCounts) {
  // The second has a white speck in its middle.
  for (const double other : {0.0, 0.001}) {
    const Picture light = lost(photograph(kRect, {{100, 100, 2, {1, other, other}, 6}}));
    EXPECT_GT(total(light), 100) << other;
    EXPECT_LT(total(light, kRect, 1), 0.05 * total(light)) << other;
  }
}

TEST(Lamps, WhatIsBrightAndBroadIsNone) {
  for (const Color color :
       {Color{0.25, 0.4, 1}, {1, 0.03, 0.03}, {1, 1, 0.1}, {0.95, 0.95, 0.95}, {1, 1, 1}}) {
    for (const Rect bright : {Rect{{0, 131}, {0, 260}}, Rect{{61, 190}, {75, 203}}}) {
      const Picture picture = paint(sized(260, 260), [&](int x, int y, int c) {
        return bright.contains({{x, x + 1}, {y, y + 1}}) ? color[c] : 0.01;
      });
      EXPECT_EQ(total(lost(picture)), 0) << color[0] << " " << color[1] << " " << bright.x.begin;
    }
  }
}

TEST(Lamps, SkyBetweenLeavesGivesDiscs) {
  const Picture leaves = paint(kRect, [](int x, int y, int c) {
    return std::hypot(x % 50 - 25, y % 50 - 25) < 3 ? 1 : c == 1 ? 0.08 : 0.03;
  });
  EXPECT_GT(blurred(leaves, 16, 0.5)(75, 75), 3 * blurred(leaves, 16, 0)(75, 75));
}

TEST(Lamps, FaintPixelsAndTrueHighlightsAreNone) {
  for (const float alpha : {0.0F, 0.01F, 0.5F}) {
    Picture faint = photograph(kRect, {{100, 100, 4}});
    for_each_pixel(kRect, [&](int x, int y) { faint(x, y, 3) = alpha; });
    for (const bool premultiplied : {false, true}) {
      Source source = faint.source();
      source.premultiplied = premultiplied;
      EXPECT_EQ(total(read_whole(lamps::lost_light(source), kRect)), 0) << alpha;
    }
  }
  for (const double radius : {1, 4, 25}) {
    for (const double white : {1.5, 1000.0})
      EXPECT_EQ(total(lost(photograph(kRect, {{100, 100, radius}}, white))), 0) << radius;
  }
}

TEST(Lamps, ValuesThatAreNotFiniteCountAsBlack) {
  Picture picture = photograph(kRect, {{100, 100, 4}});
  std::fill_n(&picture(108, 100), 3, 0);
  const Picture expected = lost(picture);
  for (const float odd : {std::numeric_limits<float>::quiet_NaN(), HUGE_VALF, -HUGE_VALF}) {
    std::fill_n(&picture(108, 100), 3, odd);
    on_every_target([&] { EXPECT_EQ(lost(picture).values, expected.values); });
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

TEST(Lamps, HaveAboutTheSameLightInAReducedPicture) {
  const auto added = [](double scale) {
    const int side = static_cast<int>(400 * scale);
    const Picture picture = photograph(sized(side, side), {{200 * scale, 200 * scale, 16 * scale}});
    const Source lit =
        with_lamps(picture.source(), picture.rect, 1, depth::even_defocus(40 * scale), scale);
    return (total(read_whole(lit, picture.rect)) - total(picture)) / (scale * scale);
  };
  for (const double scale : {0.5, 0.25, 0.125})
    EXPECT_NEAR(added(scale) / added(1), 1, 0.3) << scale;
}

TEST(TileCache, MakesATileOnceAndForgetsTheOldestBeyondItsBudget) {
  int made = 0;
  TileCache<Rect> cache(
      sized(95, 10), {10, 10}, 3,
      [&](const Rect& rect) {
        ++made;
        return rect;
      },
      [](const Rect&) { return 1; });
  const auto made_for = [&](Range columns) {
    made = 0;
    cache.for_each({columns, {0, 5}}, [](const Rect& tile, const Rect& part) {
      EXPECT_TRUE(tile.contains(part) && sized(95, 10).contains(tile));
    });
    return made;
  };
  EXPECT_EQ(made_for({5, 25}), 3);
  EXPECT_EQ(made_for({0, 10}), 0);
  EXPECT_EQ(made_for({90, 200}), 1);
  EXPECT_EQ(made_for({0, 10}), 0);
  EXPECT_EQ(made_for({10, 20}), 1);
}

}  // namespace
}  // namespace phasor::test
