// The tables between samples and light, against the curves themselves in double precision.
#include "files/color/samples.h"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <vector>

#include "files/color/icc.h"
#include "image/dither.h"

namespace phasor::files {
namespace {

std::vector<Color> colors() {
  return {Color(),
          Color::linear(),
          {{}, {Curve::gamma(1.8)}},
          {{}, {Curve::gamma(2.6)}},
          Color::of_code_points({1, 1}, {}),
          Color::of_code_points({9, 16}, {}),
          Color::of_code_points({9, 18}, {})};
}

template <typename T>
std::vector<T> written(const std::vector<float>& pixels, const Layout& layout, const Color& color,
                       float dither = 0) {
  std::vector<T> samples(pixels.size() / 2);
  light_writer(layout, color)(pixels.data(), samples.size(),
                              reinterpret_cast<std::byte*>(samples.data()),
                              std::vector(samples.size(), dither).data());
  return samples;
}

template <typename T>
void expect_round_trip(const Layout& layout) {
  std::vector<T> samples(static_cast<std::size_t>(layout.white()) + 1);
  std::iota(samples.begin(), samples.end(), 0);
  for (const Color& color : colors()) {
    std::vector<float> pixels(2 * samples.size());
    light_reader(layout, color)(reinterpret_cast<std::byte*>(samples.data()), samples.size(),
                                pixels.data());
    const std::vector<T> again = written<T>(pixels, layout, color);
    // BT.709's published constants leave a gap where its two pieces meet.
    const bool has_gap = color.cicp && color.cicp->transfer == 1;
    for (const T sample : samples) {
      ASSERT_FLOAT_EQ(pixels[2 * sample], color.curves[0](sample / layout.white()));
      ASSERT_NEAR(again[sample], sample, has_gap ? layout.white() / 4000 : 0);
    }
  }
}

TEST(Samples, EveryIntegerComesBackAsItWas) {
  expect_round_trip<std::uint8_t>({ColorModel::kGrey, Sample::kU8});
  expect_round_trip<std::uint16_t>({ColorModel::kGrey, Sample::kU16});
  expect_round_trip<std::uint16_t>(
      {.model = ColorModel::kGrey, .sample = Sample::kU16, .top = 1023});
}

TEST(Samples, LightGoesToTheNearestByte) {
  constexpr int kSteps = 25500;
  for (const Color& color : colors()) {
    std::vector<float> pixels(2 * kSteps);
    for (int i = 0; i < kSteps; ++i) pixels[2 * i] = color.curves[0](1.0 * i / kSteps);
    const auto bytes = written<std::uint8_t>(pixels, {ColorModel::kGrey}, color);
    for (int i = 0; i < kSteps; ++i) ASSERT_NEAR(bytes[i], 255.0 * i / kSteps, 0.63);
  }
}

TEST(Samples, DitherMovesNoLevel) {
  std::vector<std::uint8_t> levels(256);
  std::iota(levels.begin(), levels.end(), 0);
  for (const Color& color : colors()) {
    for (const float error : {1 - 2e-5F, 1.0F, 1 + 2e-5F}) {
      std::vector<float> pixels(2 * levels.size());
      for (const int level : levels) pixels[2 * level] = error * color.curves[0](level / 255.0);
      for (const float dither : {-kDitherAmplitude, kDitherAmplitude}) {
        ASSERT_EQ(written<std::uint8_t>(pixels, {ColorModel::kGrey}, color, dither), levels);
      }
    }
  }
}

TEST(Samples, IntegersClipAndFloatsDoNot) {
  const std::vector<float> pixels = {-0.5F, 1, 9, 1, std::numeric_limits<float>::infinity(), 1};
  EXPECT_EQ(written<std::uint8_t>(pixels, {ColorModel::kGrey}, {}),
            (std::vector<std::uint8_t>{0, 255, 255}));
  EXPECT_EQ(written<std::uint16_t>(pixels, {ColorModel::kGrey, Sample::kU16}, {}),
            (std::vector<std::uint16_t>{0, 65535, 65535}));
  const auto floats =
      written<float>(pixels, {ColorModel::kGrey, Sample::kFloat}, {{}, {Curve::gamma(2)}});
  EXPECT_NEAR(floats[0], -std::sqrt(0.5), 1e-5);
  EXPECT_NEAR(floats[1], 3, 1e-5);
}

TEST(Profiles, OneThatIsMadeReadsBackTheSame) {
  const Color p3 = Color::of_code_points({12, 4}, {});
  const Color read = Color::of_profile(p3.profile, {});
  EXPECT_TRUE(read.curves[0].resembles(Curve::gamma(2.2), 1e-4));
  for (int i = 0; i < 8; ++i) EXPECT_NEAR(read.primaries.xy[i], p3.primaries.xy[i], 1e-3);
  EXPECT_FALSE(read_profile(p3.profile, ColorModel::kGrey));
  EXPECT_FALSE(read_profile(p3.profile.substr(0, 100), ColorModel::kRgb));
}

}  // namespace
}  // namespace phasor::files
