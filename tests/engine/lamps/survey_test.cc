// The fast passes over the pixels, the pyramid, and the survey's bounds.
#include <limits>

#include "engine/lamps/clipping.h"
#include "engine/lamps/pyramid.h"
#include "image/tile_cache.h"
#include "tests/engine/blur.h"
#include "tests/engine/lamps/lit.h"
#include "tests/engine/lamps/reference.h"
#include "tests/support/property.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using lamps::Tally;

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

/// Lamps of all sizes and colours, white and translucent boxes.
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
        {1, 1, 1, 1}, {1, 0.1F, 0, 1}, {1, 1, 1, 0.95F}, {1, 1, 1, 0}, {1.1F, 1, 0.8F, 1}};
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

TEST(Survey, CellsMatchTheirReference) {
  expect_always([] {
    const Picture picture = any_scene(sized(any_int(1, 300), any_int(1, 40)));
    const int side = 1 << any_int(0, 4);
    Picture cells(picture.rect.cells(side), Tally::kTerms, 0);
    for (const Rect& part : cut(picture.rect, {any_int(1, 300), any_int(1, 40)}))
      lamps::add_to_cells(picture.view().crop(part), false, side, cells.view());
    RC_ASSERT(relative_difference(cells, reference_cells(picture, side)) < 1e-3);
  });
}

TEST(Survey, AnyPartOfTheLitPhotoMatchesItsReference) {
  expect_always([] {
    const Picture picture = any_scene(any_rect(130));
    const int x = any_int(picture.rect.x.begin, picture.rect.x.end - 1);
    const int y = any_int(picture.rect.y.begin, picture.rect.y.end - 1);
    const Rect part = Rect{{x, x + any_int(1, 90)}, {y, y + any_int(1, 90)}} & picture.rect;
    RC_ASSERT(relative_difference(read_whole(lost_light(picture.source()).lit_photo(), part),
                                  reference_lit(picture, survey_of(picture.source()))) < 1e-4);
  });
}

TEST(Survey, MatchesItsReferenceOnEveryTarget) {
  const Picture picture = photograph(
      sized(1701, 133), {{3, 60, 26, {1, 1, 1}, 6}, {1025, 127, 5}, {700, 32, 4, {1, 0, 0}}});
  const Picture expected_cells = reference_cells(picture, 4);
  const Picture expected = reference_lit(picture, survey_of(picture.source()));
  ASSERT_GT(total(expected) - total(picture), 1000);
  on_every_target([&] {
    Picture cells(expected_cells.rect, Tally::kTerms, 0);
    lamps::add_to_cells(picture.view(), false, 4, cells.view());
    EXPECT_LT(relative_difference(cells, expected_cells), 1e-3);
    EXPECT_LT(relative_difference(lit(picture), expected), 0.01);
  });
}

TEST(Survey, ThreadsFindTheSame) {
  std::vector<Lamp> lamps(6);
  for (int i = 0; i < 6; ++i) lamps[i] = {200.0 * i + 12, 30.0 * i, 2.0 + i};
  const Picture picture = photograph(sized(1100, 200), lamps);
  for (const int workers : {2, 8}) {
    EXPECT_EQ(reference_lit(picture, survey_of(picture.source(), threads(workers))).values,
              reference_lit(picture, survey_of(picture.source())).values);
  }
}

TEST(Survey, ReadsEachBandOnceAfterItIsAnnounced) {
  const Picture picture = photograph({{-5, 40}, {7, 1300}}, {{20, 600}});
  Range announced = {7, 7};
  std::int64_t pixels = 0;
  Source watched = picture.source();
  watched.read = [&](const Rect& rect, const auto& visit) {
    EXPECT_TRUE(announced.contains(rect.y));
    pixels += rect.area();
    picture.reader()(rect, visit);
  };
  lamps::survey(watched, picture.rect, 1300, {}, [&](Range rows) {
    EXPECT_EQ(rows.begin, announced.end);
    announced = rows;
  });
  EXPECT_EQ(pixels, picture.rect.area());
}

TEST(Survey, OfAPageOfTextIsNoLargerForALargerPage) {
  const auto patches = [](int width) {
    const Picture text = paint(sized(width, width / 16),
                               [](int x, int y, int) { return y % 12 < 8 && x % 5 < 2 ? 1 : 0; });
    return survey_of(text.source()).patches.size();
  };
  EXPECT_GT(patches(3072), 0U);
  EXPECT_LE(patches(3072), 384U * 24);
}

TEST(Survey, ValuesThatAreNotFiniteCountAsBlack) {
  Picture picture = photograph(sized(200, 200), {{100, 100, 4}});
  const auto centre = [&] { return total(lit(picture), Rect{{95, 106}, {95, 106}}); };
  for (const float odd : {std::numeric_limits<float>::quiet_NaN(), HUGE_VALF, -HUGE_VALF}) {
    on_every_target([&] {
      std::fill_n(&picture(108, 100), 3, 0);
      const double expected = centre();
      std::fill_n(&picture(108, 100), 3, odd);
      EXPECT_EQ(centre(), expected);
    });
  }
}

TEST(Pyramid, IsAGaussianMeanWhereverItIsSampled) {
  const Rect rect = sized(301, 277);
  Plane cells = lamps::Pyramid::cells_for(rect);
  fill(cells.view(), 0);
  for_each_pixel(rect, [&](int x, int y) {
    float* terms = cells.view().at(x, y);
    terms[0] = 1;
    terms[1] = static_cast<float>(x) + 0.5F;
    terms[2] = std::pow(static_cast<float>(y) + 0.5F - 140, 2.F);
  });
  const lamps::Pyramid pyramid(std::move(cells), threads(3));
  for (int level = 0; level < 6; ++level) {
    for (const Point place : {Point{150, 140}, Point{143.3, 141.7}, Point{160.5, 135.5}}) {
      const Tally mean = pyramid.at(place, level);
      const double deviation = std::sqrt(mean[2] - std::pow(place.y - 140, 2));
      EXPECT_NEAR(mean[0], 1, 1e-5);
      EXPECT_NEAR(mean[1], place.x, 1e-3);
      // The sum of the filters' variances, and the spline's.
      const double area = std::pow(4, level);
      EXPECT_NEAR(deviation, std::sqrt(1.25 * (area - 1) / 3 + area / 4), 0.01) << level;
    }
  }
  EXPECT_NEAR(pyramid.at({0, 277}, 20.5F)[0], 1, 1e-5);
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
