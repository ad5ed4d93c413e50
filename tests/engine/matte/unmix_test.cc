#include "engine/matte/unmix.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/matte/patch.h"
#include "tests/support/property.h"

namespace phasor::test {
namespace {

using depth::SplitPixel;
using Two = std::array<double, 2>;  // The subject's value, and the backdrop's.

std::vector<SplitPixel> partial_pixels(const Picture& matte) {
  std::vector<SplitPixel> pixels;
  for_each_pixel(matte.rect, [&](int x, int y) {
    if (matte::is_partial(matte(x, y))) pixels.push_back({x, y, 1, 0, matte(x, y)});
  });
  return pixels;
}

/// One colour of an opaque photo, with every sum taken anew.
class PlainUnmixing {
 public:
  PlainUnmixing(const Picture& photo, const Picture& matte, int channel)
      : photo_(photo), matte_(matte), channel_(channel) {}

  Two at(int x, int y) const {
    const auto large = [&](int i, int j) { return fit(i, j, 8, 1e-4, nullptr); };
    const auto small = [&](int i, int j) {
      const Two guess = between((i + 0.5) / 4, (j + 0.5) / 4, 8, large);
      return fit(i, j, 2, 0.03, &guess);
    };
    const auto [s, t] = between((x + 0.5) / 2, (y + 0.5) / 2, 2, small);
    const double a = matte_(x, y);
    const double b = 1 - a;
    const double color = photo_(x, y, channel_);
    const double share = a * a * (s + 0.02) / (a * a * (s + 0.02) + b * b * (t + 0.02));
    const double light = std::clamp(a * s + share * (color - a * s - b * t), 0.0, color);
    return {light / a, (color - light) / b};
  }

 private:
  Two between(double x, double y, int side, const std::function<Two(int, int)>& of_cell) const {
    const Rect cells = photo_.rect.cells(side);
    Two sum = {};
    const int left = static_cast<int>(std::floor(x - 0.5));
    const int top = static_cast<int>(std::floor(y - 0.5));
    for_each_pixel({{left, left + 2}, {top, top + 2}}, [&](int i, int j) {
      const Two value = of_cell(std::clamp(i, cells.x.begin, cells.x.end - 1),
                                std::clamp(j, cells.y.begin, cells.y.end - 1));
      const double weight = (1 - std::abs(i + 0.5 - x)) * (1 - std::abs(j + 0.5 - y));
      sum = {sum[0] + weight * value[0], sum[1] + weight * value[1]};
    });
    return sum;
  }

  Two fit(int i, int j, int side, double pull, const Two* guess) const {
    std::array<double, 6> sums = {};
    for_each_pixel(
        Rect{{i - 1, i + 2}, {j - 1, j + 2}}.scaled(side) & photo_.rect, [&](int x, int y) {
          const double brightness = (photo_(x, y, 0) + photo_(x, y, 1) + photo_(x, y, 2)) / 3.0;
          const double weight = (floor_div(x, side) == i ? 2 : 1) *
                                (floor_div(y, side) == j ? 2 : 1) / std::pow(1 + brightness, 2);
          const double a = matte_(x, y);
          const double b = 1 - a;
          const double color = photo_(x, y, channel_);
          const std::array terms = {1.0, a * a, a * b, b * b, a * color, b * color};
          for (std::size_t k = 0; k < terms.size(); ++k) sums[k] += weight * terms[k];
        });
    const auto [all, aa, ab, bb, ac, bc] = sums;
    const Two drawn_to = guess != nullptr ? *guess : Two{(ac + bc) / all, (ac + bc) / all};
    const double more = pull * all;
    const double u = ac + more * drawn_to[0];
    const double v = bc + more * drawn_to[1];
    const double determinant = (aa + more) * (bb + more) - ab * ab;
    return {std::max(((bb + more) * u - ab * v) / determinant, 0.0),
            std::max(((aa + more) * v - ab * u) / determinant, 0.0)};
  }

  const Picture& photo_;
  const Picture& matte_;
  int channel_;
};

/// Strands that thin out towards the right.
Picture strands(const Rect& rect) {
  return paint_map(rect, [](int x, int y) {
    return std::clamp(0.9 - x / 50.0 + 0.5 * std::sin(y + x / 9.0), 0.0, 1.0);
  });
}

TEST(Unmix, AgreesWithItsPlainReference) {
  const Picture matte = strands({{-21, 90}, {51, 76}});
  const Picture photo = noise(matte.rect);
  const std::vector<SplitPixel> pixels = partial_pixels(matte);
  const std::vector<float> colors = matte::unmix(photo.source(), matte.view(), pixels);
  ASSERT_GT(pixels.size(), 1000);
  for (std::size_t i = 0; i < pixels.size(); i += 13) {
    const int c = static_cast<int>(i % 3);
    const auto [subject, backdrop] = PlainUnmixing(photo, matte, c).at(pixels[i].x, pixels[i].y);
    EXPECT_NEAR(colors[8 * i + c], subject, 1e-3) << pixels[i].x << ", " << pixels[i].y;
    EXPECT_NEAR(colors[8 * i + 4 + c], backdrop, 1e-3) << pixels[i].x << ", " << pixels[i].y;
  }
}

TEST(Unmix, FindsTwoFlatColours) {
  const Picture matte = strands(sized(80, 40));
  const Picture photo = paint(matte.rect, [&](int x, int y, int c) {
    return std::lerp(0.7 - 0.3 * c, 0.1 + 0.2 * c, double{matte(x, y)});
  });
  const std::vector<SplitPixel> pixels = partial_pixels(matte);
  const std::vector<float> colors = matte::unmix(photo.source(), matte.view(), pixels);
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    for (int c = 0; c < 3; ++c) {
      ASSERT_NEAR(colors[8 * i + c], 0.1 + 0.2 * c, 0.003 / pixels[i].coverage);
      ASSERT_NEAR(colors[8 * i + 4 + c], 0.7 - 0.3 * c, 0.003 / (1 - pixels[i].coverage));
    }
  }
}

TEST(Unmix, GivesColoursThatMixToThePixelWhateverThatIs) {
  expect_always([] {
    const Picture matte = strands({{any_int(-9, 9), any_int(20, 50)}, {3, any_int(4, 20)}});
    Picture photo = noise(matte.rect, *rc::gen::element(2, 4, 5), true, any_int(1, 99));
    photo(15, 3) = *rc::gen::element(0.0F, 1e4F, 3e38F, -2.0F, NAN, INFINITY);
    const std::vector<SplitPixel> pixels = partial_pixels(matte);
    const std::vector<float> colors = matte::unmix(photo.source(), matte.view(), pixels);
    const float* subject = colors.data();
    for (const auto& [x, y, near, far, a] : pixels) {
      const float* backdrop = subject + photo.channels;
      for (int c = 0; c < photo.channels; ++c) {
        const double color = photo(x, y, c);
        if (!std::isfinite(color)) continue;
        const double mixed = double{a} * subject[c] + (1.0 - a) * backdrop[c];
        RC_ASSERT(std::abs(mixed - color) <= 1e-5 * std::abs(color));
        RC_ASSERT(color < 0 || std::min(subject[c], backdrop[c]) >= 0);
      }
      subject = backdrop + photo.channels;
    }
  });
}

}  // namespace
}  // namespace phasor::test
