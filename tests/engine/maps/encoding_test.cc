#include "engine/maps/encoding.h"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "engine/maps/mistakes.h"
#include "tests/engine/maps/maps.h"

namespace phasor::test {
namespace {

using namespace maps;
using Kind = Encoding::Kind;
using Five = std::array<double, 5>;

const Rect kRect = {{-20, 180}, {7, 67}};

int band_at(int x) { return (x - kRect.x.begin) / 40; }

Picture bands(const Five& values) {
  return paint_map(kRect, [&](int x, int) { return values[band_at(x)]; });
}

Picture read(const RawMap& map, Kind kind, DepthUnits units = DepthUnits::kAuto) {
  const Encoding reading = detect_encoding(map, units);
  EXPECT_EQ(reading.kind, kind);
  EXPECT_EQ(reading.guessed, units == DepthUnits::kAuto);
  return depths_of(decode_map(map, reading));
}

Picture in_scale(ColorScale scale, const Picture& depths) {
  return paint(depths.rect, [&](int x, int y, int c) {
    return std::round(255 * color_at(scale, depths(x, y))[c]) / 255;
  });
}

Picture ramp() {
  return paint_map(kRect, [](int x, int) { return (x + 20) / 199.0; });
}

TEST(Reading, GreyStaysAsItIsToTheLastBit) {
  const Picture random = noise(kRect);
  const Picture grey = paint_map(kRect, [&](int x, int y) { return 0.3 + 0.4 * random(x, y); });
  EXPECT_EQ(read(as_stored(grey), Kind::kStored).values, grey.values);
  Picture rgba = paint(kRect, [&](int x, int y, int) { return grey(x, y); });
  for_each_pixel({{0, 50}, kRect.y}, [&](int x, int y) { rgba(x, y, 3) = 0; });
  EXPECT_EQ(read(as_stored(rgba, Origin::kRenderer), Kind::kStored).values, grey.values);
}

TEST(Reading, OvershootAndStraysAreClamped) {
  Picture map = bands({-0.08, 0.25, 0.5, 0.75, 1.1});
  Picture expected = bands({0, 0.25, 0.5, 0.75, 1});
  map(50, 30) = 1e6;
  expected(50, 30) = 1;
  EXPECT_EQ(read(as_stored(map), Kind::kStored).values, expected.values);
}

TEST(Reading, FloatsBeyondOneAreDisparity) {
  Picture map = bands({2900, 2200, 1500, 800, 100});
  Picture expected = bands({1, 0.75, 0.5, 0.25, 0});
  map(0, 30) = 1e5;
  EXPECT_LT(difference(read(as_stored(map, Origin::kEstimator), Kind::kDisparity), expected), 1e-6);
  EXPECT_EQ(read(as_stored(map), Kind::kStored, DepthUnits::kStored).values,
            bands({1, 1, 1, 1, 1}).values);
}

TEST(Reading, DistanceFollowsItsInverseWhateverTheSky) {
  const Picture expected = bands({1, 0.5, 0.3, 0.15, 0});
  for (const double sky : Five{1e10, 65504, INFINITY, 3e38, 1e6}) {
    for (const Origin origin : {Origin::kUnknown, Origin::kRenderer, Origin::kZChannel}) {
      EXPECT_LT(difference(read(as_stored(bands({1.5, 3, 5, 10, sky}), origin), Kind::kDistance),
                           expected),
                1e-4)
          << sky;
    }
  }
  const Picture behind = bands({-1.5, -3, -5, -10, -1e10});
  EXPECT_LT(difference(read(as_stored(behind, Origin::kZChannel), Kind::kDistance), expected),
            1e-4);
}

TEST(Reading, ARenderersEmptySpaceIsFar) {
  const Picture map = bands({0.2, 0, 0.4, NAN, 0.8});
  EXPECT_LT(difference(read(as_stored(map, Origin::kZChannel), Kind::kDistance),
                       bands({1, 0, 1 / 3.0, 0, 0})),
            1e-6);
}

TEST(Reading, AnAntiAliasedOutlineDoesNotSpoilTheScale) {
  Picture map = bands({0, 2, 4, 8, 0});
  fill(map.view().crop({{20, 21}, kRect.y}), 0.05);
  const Encoding reading = detect_encoding(as_stored(map, Origin::kZChannel), DepthUnits::kAuto);
  EXPECT_EQ(reading.nearest, 2);
  EXPECT_EQ(reading.farthest, 8);
}

TEST(Reading, HolesTakeTheFartherNeighbour) {
  const Picture millimetres = bands({800 / 65535.0, 0, 1600 / 65535.0, 3200 / 65535.0, 0});
  EXPECT_LT(difference(read(as_stored(millimetres), Kind::kDistance, DepthUnits::kDistance),
                       bands({1, 1 / 3.0, 1 / 3.0, 0, 0})),
            1e-6);
  EXPECT_TRUE(uses_a_sliver(detect_encoding(as_stored(millimetres), DepthUnits::kAuto)));
  EXPECT_FALSE(uses_a_sliver(detect_encoding(as_stored(millimetres), DepthUnits::kDistance)));

  const Picture stereo = bands({10, 30, INFINITY, 50, NAN});
  EXPECT_EQ(read(as_stored(stereo, Origin::kEstimator), Kind::kDisparity).values,
            bands({0, 0.5, 0.5, 1, 1}).values);
}

TEST(Reading, IsTheSameInAnyPieces) {
  const Picture map = paint_map(sized(500, 400), [](int x, int y) {
    return std::hypot(x - 250, y - 200) < 100 || (x / 20 + y / 30) % 4 == 0 ? NAN : 2.0 + x + y;
  });
  const depth::DepthMap depths =
      decode_map(as_stored(map), detect_encoding(as_stored(map), DepthUnits::kAuto));
  EXPECT_EQ(depths_of(depths, {67, 45}).values, depths_of(depths).values);
}

TEST(Reading, MapsWithNothingInThemGiveDepths) {
  for (const double value : Five{0, NAN, INFINITY, -7, 7}) {
    const Picture map = bands({value, value, value, value, value});
    for (const DepthUnits units :
         {DepthUnits::kColors, DepthUnits::kDisparity, DepthUnits::kDistance}) {
      const Picture depths =
          depths_of(decode_map(as_stored(map), detect_encoding(as_stored(map), units)));
      for (const float depth : depths.values) ASSERT_TRUE(depth >= 0 && depth <= 1) << value;
    }
  }
}

TEST(Reading, AMaskMayBeInAlpha) {
  const Picture mask = bands({1, 1, 0.5, 0, 0});
  for (Picture map : {Picture(kRect, 4, 0), Picture(kRect, 4, 1), noise(kRect)}) {
    for_each_pixel(kRect, [&](int x, int y) { map(x, y, 3) = mask(x, y); });
    EXPECT_EQ(read(as_stored(map), Kind::kAlpha).values, mask.values);
  }
}

TEST(ColorScales, HaveThePublishedEnds) {
  const auto code = [](ColorScale scale, float depth) {
    long hex = 0;
    for (const float value : color_at(scale, depth)) hex = hex << 8 | std::lround(255 * value);
    return hex;
  };
  EXPECT_EQ(code(ColorScale::kSpectral, 1), 0x9e0142);
  EXPECT_EQ(code(ColorScale::kTurbo, 1), 0x7a0403);
  EXPECT_EQ(code(ColorScale::kJet, 1), 0x800000);
  EXPECT_EQ(code(ColorScale::kInferno, 1), 0xfcffa4);
  EXPECT_EQ(code(ColorScale::kMagma, 1), 0xfcfdbf);
  EXPECT_EQ(code(ColorScale::kPlasma, 1), 0xf0f921);
  EXPECT_EQ(code(ColorScale::kViridis, 0), 0x440154);
}

TEST(ColorScales, AreRecognisedAndInvertedThroughNoise) {
  const Picture random = noise(kRect);
  for (const ColorScale scale : kColorScales) {
    SCOPED_TRACE(name_of(scale));
    Picture map = in_scale(scale, ramp());
    EXPECT_EQ(detect_encoding(as_stored(map), DepthUnits::kAuto).scale, scale);
    EXPECT_LT(difference(read(as_stored(map), Kind::kColors), ramp()), 0.005);
    for_each_pixel(kRect, [&](int x, int y) {
      for (int c = 0; c < 3; ++c) map(x, y, c) += 0.04F * (random(x, y, c) - 0.5F);
    });
    // Spectral doubles back at its palest, where noise can take a colour to the other side.
    EXPECT_LT(difference(read(as_stored(map), Kind::kColors), ramp()),
              scale == ColorScale::kSpectral ? 0.08 : 0.04);
  }
}

TEST(ColorScales, AreRecognisedInLinearLight) {
  Picture map = in_scale(ColorScale::kSpectral, ramp());
  for (float& value : map.values)
    value = value > 0.04045 ? std::pow((value + 0.055) / 1.055, 2.4) : value / 12.92;
  EXPECT_LT(difference(read({kRect, map.reader(), true}, Kind::kColors), ramp()), 0.005);
}

TEST(ColorScales, ABlendAcrossAnOutlineIsSplitAlongItsMiddle) {
  const Picture depths = bands({0.9, 0.9, 0.15, 0.15, 0.5});
  Picture map = in_scale(ColorScale::kTurbo, depths);
  for (int y = kRect.y.begin; y < kRect.y.end; ++y) {
    for (int c = 0; c < 3; ++c) {
      for (int x = 58; x < 62; ++x) map(x, y, c) = (map(57, y, c) + map(62, y, c)) / 2;
    }
  }
  EXPECT_LT(difference(read(as_stored(map), Kind::kColors), depths), 0.005);
}

TEST(ColorScales, OthersAreNotTakenForOne) {
  const Picture map = paint(kRect, [](int x, int, int c) { return c == 1 ? (x + 20) / 199.0 : 0; });
  read(as_stored(map), Kind::kBrightness);
  read(as_stored(noise(kRect)), Kind::kBrightness);
  EXPECT_TRUE(detect_encoding(as_stored(map), DepthUnits::kColors).off_scale);
}

TEST(Focus, IsTheMedianAroundAPoint) {
  Picture map = bands({1, 0.75, 0.5, 0.25, NAN});
  map(80, 37) = 1;
  const depth::DepthMap depths = {kRect, map.reader()};
  EXPECT_EQ(depth_at(depths, {0.5, 0.5}), 0.5);
  EXPECT_EQ(depth_at(depths, {0, 0}), 1);
  EXPECT_EQ(depth_at(depths, {1, 1}), 0);
  EXPECT_EQ(depth_at(depths, {0.7, -3}), 0.25);
}

TEST(Mistakes, AnEstimatorsRoundingIsNoOtherShape) {
  EXPECT_FALSE(shapes_differ(sized(686, 518), sized(4032, 3024)));
  EXPECT_TRUE(shapes_differ(sized(576, 768), sized(4032, 3024)));
  EXPECT_TRUE(shapes_differ(sized(768, 576), sized(6000, 4000)));
}

TEST(Mistakes, AMaskOfABrightSubjectIsNotThePhoto) {
  const Picture mask = bands({0, 1, 1, 0, 0});
  EXPECT_FALSE(is_the_photo(as_stored(mask),
                            paint(kRect, [&](int x, int y, int) { return mask(x, y); }).source()));
  const Picture photo = noise(kRect);
  EXPECT_TRUE(is_the_photo({kRect, photo.reader(), true}, photo.source()));
  EXPECT_FALSE(is_the_photo(as_stored(ramp()), photo.source()));
}

}  // namespace
}  // namespace phasor::test
