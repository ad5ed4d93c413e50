// Making grain, and measuring a picture's own.
#include "engine/grain/grain.h"

#include "engine/grain/measure.h"
#include "engine/grain/texture.h"
#include "tests/engine/blur.h"
#include "tests/engine/lamps/pictures.h"
#include "tests/support/property.h"

namespace phasor::test {
namespace {

using grain::Grain;

const Rect kField = {{-100, 220}, {-60, 196}};

Picture flat(double level, const Rect& rect = kField) {
  return paint(rect, [=](int, int, int) { return level; });
}

/// The picture, written through the grain in chunks.
Picture grainy(const Picture& picture, const Grain& grain, double radius = 100,
               Size chunk = {1000, 1000}, bool premultiplied = false) {
  Picture result(picture.rect, picture.channels);
  Source source = picture.source();
  source.premultiplied = premultiplied;
  const Sink sink = with_grain(result.sink(), source, grain, depth::even_defocus(radius));
  for (const Rect& part : cut(picture.rect, chunk))
    sink(part, [&](const View& to) { copy(picture.view(), to); });
  return result;
}

/// Of the square roots.
double deviation(const Picture& picture, int channel = 0) {
  double sum = 0;
  for_each_pixel(picture.rect, [&](int x, int y) { sum += std::sqrt(picture(x, y, channel)); });
  const double mean = sum / picture.rect.area();
  return std::sqrt(total(picture, picture.rect, channel) / picture.rect.area() - mean * mean);
}

TEST(Grain, HasItsDeviationAtAnySizeAndColor) {
  for (const double size : {1.0, 1.3, 4.0}) {
    for (const double color : {0.0, 0.5, 1.0})
      EXPECT_NEAR(deviation(grainy(flat(0.2), {0.03, size, color}), 2), 0.03, 0.001) << size;
  }
}

TEST(Grain, CoarseIsFineFilteredInDoublePrecision) {
  // On this grey, each square root is a constant plus the noise.
  const double base = std::sqrt(0.25 - 0.02 * 0.02);
  const Rect rect = sized(70, 40);
  const Picture fine = grainy(flat(0.25, rect.grown({3, 3})), {0.02, 1, 1}, 1e6);
  const std::vector<float> taps = grain::grain_taps(3);
  ASSERT_EQ(taps.size(), 7);
  const Picture reference = paint(rect, [&](int x, int y, int c) {
    double sum = base;
    for_each_pixel(sized(7, 7), [&](int i, int j) {
      sum += taps[i] * taps[j] * (std::sqrt(double{fine(x + i - 3, y + j - 3, c)}) - base);
    });
    return sum * sum;
  });
  on_every_target([&] {
    EXPECT_LT(difference(grainy(flat(0.25, rect), {0.02, 3, 1}, 1e6), reference), 1e-5);
  });
}

TEST(Grain, KeepsTheMeanAndStaysPositive) {
  for (const double level : {0.0, 0.001, 0.2, 0.95, 1.0, 20.0}) {
    const Picture result = grainy(flat(level), {0.1});
    EXPECT_NEAR(total(result) / kField.area(), level, 0.01 * level) << level;
    EXPECT_GE(std::ranges::min(result.values), -1e-7);
  }
}

TEST(Grain, IsWhatTheBlurTook) {
  const Grain grain = {0.03, 2};
  const Picture noisy = grainy(flat(0.2), {0.03, 2, 0, 5});
  EXPECT_EQ(grainy(noisy, grain, 0).values, noisy.values);
  for (const double radius : {1.0, 2.0, 10.0}) {
    EXPECT_NEAR(deviation(grainy(bokeh(noisy, lens_of(radius)), grain, radius)), 0.03, 0.003)
        << radius;
  }
}

TEST(Grain, IsTheSameInAnyChunksAndDiffersBySeed) {
  expect_always([] {
    const Picture picture = noise({{-20, 25}, {-9, 20}}, *rc::gen::element(2, 4, 5), true);
    Grain grain = {0.05, any_real(1, 8), any_real(0, 1),
                   static_cast<unsigned>(any_int(0, 1 << 30))};
    const Picture whole = grainy(picture, grain);
    RC_ASSERT(grainy(picture, grain, 100, {any_int(3, 40), any_int(3, 40)}).values == whole.values);
    ++grain.seed;
    RC_ASSERT(difference(grainy(picture, grain), whole) > 0.01);
  });
}

TEST(Grain, IsTheSameUnderPremultipliedAlpha) {
  const Picture straight = noise(sized(40, 30), 4, true);
  const auto multiplied = [](Picture picture) {
    for_each_pixel(picture.rect, [&](int x, int y) {
      for (int c = 0; c < 3; ++c) picture(x, y, c) *= picture.alpha(x, y);
    });
    return picture;
  };
  EXPECT_LT(difference(grainy(multiplied(straight), {0.05}, 100, {64, 64}, true),
                       multiplied(grainy(straight, {0.05}))),
            1e-5);
}

TEST(Grain, InAReducedCopyIsAsStrongAsTheFullOneAveraged) {
  for (const double size : {1, 3, 8}) {
    const Grain grain = {0.03, size};
    const Picture full = grainy(flat(0.2), grain);
    const Picture averaged = paint(kField.cells(4), [&](int x, int y, int) {
      return total(full, Rect{{x, x + 1}, {y, y + 1}}.scaled(4)) / 16;
    });
    EXPECT_NEAR(deviation(grainy(flat(0.2), grain.reduced(0.25))) / deviation(averaged), 1, 0.15)
        << size;
  }
}

Grain measured(const Picture& picture) {
  return grain::measure_noise(picture.source()).value_or(Grain{-1});
}

TEST(MeasureNoise, FindsTheGrainThatWasMade) {
  for (const Grain& grain :
       {Grain{0.004, 1, 1}, Grain{0.05, 1.5, 0}, Grain{0.02, 3, 0.5}, Grain{0.02, 6, 1}}) {
    const Grain found = measured(grainy(flat(0.2), grain));
    EXPECT_NEAR(found.deviation / grain.deviation, 1, 0.08) << grain.size;
    EXPECT_NEAR(found.size / grain.size, 1, 0.12) << grain.size;
    EXPECT_NEAR(found.color, grain.color, 0.05) << grain.size;
  }
}

TEST(MeasureNoise, LooksPastShadingDetailAndClipping) {
  const Picture scene = paint(kField, [](int x, int y, int) {
    if (y < 0) return 1.0;
    return x < 80 ? 0.3 + 0.2 * std::sin(x * y / 50.0) : 0.05 + x / 800.0 + y / 900.0;
  });
  EXPECT_NEAR(measured(grainy(scene, {0.01})).deviation, 0.01, 0.001);
}

TEST(MeasureNoise, FindsNoneInACleanPictureAndNothingWhereItCannotLook) {
  EXPECT_EQ(measured(flat(0.3)).deviation, 0);
  for (const Picture& picture :
       {noise(sized(31, 200)), flat(1), flat(0), flat(NAN), noise(kField, 4, true)})
    EXPECT_FALSE(grain::measure_noise(picture.source()).has_value());
}

}  // namespace
}  // namespace phasor::test
