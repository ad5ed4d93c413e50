// What one light looks like under blades, outlines, cat's eyes and fringes.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "tests/engine/blur.h"

namespace phasor::test {
namespace {

using kernel::Point;
using kernel::Quality;
using std::numbers::pi;

/// One channel of a blurred light, around the pixel that was lit.
class BlurredPoint {
 public:
  BlurredPoint(Picture blurred, int x, int y, int channel = 0)
      : picture_(std::move(blurred)), centre_(x, y), channel_(channel) {}

  /// Interpolated, as a share of the value in the centre.
  double at(Point offset) const { return value(centre_ + offset) / value(centre_); }

  /// How far from the centre, along `direction`, it first falls through `level`.
  double reach(Point direction, double level = 0.5) const {
    double distance = 0;
    while (at(distance * direction / std::abs(direction)) > level) distance += 0.02;
    return distance;
  }

  double width(Point direction) const { return reach(direction) + reach(-direction); }
  double edge(Point direction) const { return reach(direction, 0.1) - reach(direction, 0.9); }

 private:
  double value(Point p) const {
    const int x = static_cast<int>(std::floor(p.real()));
    const int y = static_cast<int>(std::floor(p.imag()));
    const auto along = [&](int row) {
      return std::lerp<double>(picture_(x, row, channel_), picture_(x + 1, row, channel_),
                               p.real() - x);
    };
    return std::lerp(along(y), along(y + 1), p.imag() - y);
  }

  Picture picture_;
  Point centre_;
  int channel_;
};

/// Around (x, y), in a black picture of that extent.
Picture light_at(const lens::Lens& lens, const Rect& extent, int x, int y) {
  const Rect around = Rect{{x, x + 1}, {y, y + 1}}.grown(lens.margin()).grown({2, 2});
  const Source source = {
      extent, ColorModel::kRgb, [&](const Rect& rect, const auto& visit) {
        visit(paint(rect, [&](int i, int j, int) { return i == x && j == y; }).view());
      }};
  Picture result(around);
  lens::EvenBlur(lens, extent).render(source, around, result.sink());
  return result;
}

const Rect kFrame = {{-1500, 1500}, {-1000, 1000}};
const Point kUp = {0, -1};

BlurredPoint disc_of(const lens::Lens& lens, int x = 0, int y = 0, int channel = 0) {
  return {light_at(lens, kFrame, x, y), x, y, channel};
}

Point turned(Point direction, double degrees) {
  return direction * std::polar(1.0, degrees * pi / 180);
}

TEST(Blades, HaveTheDiscsAreaCentreAndCleanOutside) {
  for (const Quality quality : {Quality::kDraft, Quality::kNormal, Quality::kUltra}) {
    for (const double radius : {9.0, 21.0, 80.0}) {
      for (const int blades : {3, 7}) {
        SCOPED_TRACE(testing::Message() << blades << " blades at " << radius << ", quality "
                                        << static_cast<int>(quality));
        lens::Lens lens = lens_of(radius, {.quality = quality, .blades = blades});
        lens.rotation = 10;
        const Picture light = light_at(lens, kFrame, 0, 0);
        const kernel::Aperture polygon(kernel::blade_outline(blades, 0), 0.02, 0.6);
        const double gap = 1.45 * lens.kernel.edge + 1 / radius;
        double sum = 0;
        double outside = 0;
        Point moment;
        for_each_pixel(light.rect, [&](int x, int y) {
          const double share = light(x, y) / light(0, 0);
          sum += share;
          moment += share * Point(x, y);
          if (polygon.distance(turned(Point(x, y), -10) / radius) > gap)
            outside = std::max(outside, share);
        });
        EXPECT_NEAR(sum / (pi * radius * radius), 1, 0.03);
        EXPECT_LT(std::abs(moment) / sum, 0.003 * radius);
        EXPECT_LT(outside, quality == Quality::kDraft ? 1e-3 : 1.5e-4);
      }
    }
  }
}

TEST(Blades, HaveTheEdgeOfTheirQuality) {
  for (const auto& [quality, edge] : {std::pair{Quality::kDraft, 0.22},
                                      {Quality::kNormal, 0.12},
                                      {Quality::kHigh, 0.06},
                                      {Quality::kUltra, 0.04}}) {
    lens::Lens lens = lens_of(150, {.quality = quality, .blades = 7});
    lens.rotation = 10;
    const BlurredPoint disc = disc_of(lens);
    for (int blade = 0; blade < 7; ++blade)
      EXPECT_LT(disc.edge(turned(kUp, 10 + (blade + 0.5) * 360 / 7)) / 150, edge) << blade;
  }
}

TEST(Blades, CarryABubblesRim) {
  const BlurredPoint disc = disc_of(
      lens_of(60, {.quality = Quality::kHigh, .profile = kernel::Profile::kBubble, .blades = 4}));
  const double inside_rim = 60 * (std::sqrt(pi) / 2 - 0.07);
  const Point normal = turned(kUp, 45);
  const double rim = disc.at(inside_rim * normal);
  EXPECT_GT(rim, 1.8);
  for (const double aside : {-40.0, -20.0, 20.0, 40.0})
    EXPECT_NEAR(disc.at(Point(inside_rim, aside) * normal) / rim, 1, 0.03) << aside;
}

TEST(Rotation, TurnsBladesAndOvalsClockwise) {
  for (const double radius : {15.0, 70.0}) {
    lens::Lens triangle = lens_of(radius, {.blades = 3});
    triangle.rotation = 30;
    const BlurredPoint disc = disc_of(triangle);
    EXPECT_NEAR(disc.reach(turned(kUp, 30)) / disc.reach(turned(kUp, 210)), 2, 0.15);

    lens::Lens oval = lens_of(radius);
    oval.aspect = 4;
    for (const double rotation : {30.0, 90.0}) {
      oval.rotation = rotation;
      EXPECT_NEAR(disc_of(oval).width(turned(kUp, rotation)) / radius, 4, 0.1);
      EXPECT_NEAR(disc_of(oval).width(turned(kUp, rotation + 90)) / radius, 1, 0.03);
    }
  }
}

TEST(Outline, StandsUprightAndTakesTheAspect) {
  for (const double radius : {20.0, 60.0}) {
    lens::Lens lens = lens_of(radius, {.outline = std::string(kernel::kHeart)});
    const BlurredPoint heart = disc_of(lens);
    EXPECT_GT(heart.reach(-kUp), 1.8 * heart.reach(kUp));  // The tip is below, the notch above.
    lens.aspect = 4;
    EXPECT_NEAR(disc_of(lens).width(1) / heart.width(1), 0.5, 0.02);
  }
}

TEST(CatEye, IsRoundInTheMiddleAndSwirlsInTheCorners) {
  for (const double radius : {16.0, 64.0}) {
    lens::Lens lens = lens_of(radius);
    lens.cat_eye = 0.8;
    const BlurredPoint middle = disc_of(lens);
    for (const double degrees : {0, 45, 90, 135})
      EXPECT_NEAR(middle.width(turned(kUp, degrees)) / radius, 2, 0.02);
    for (const int x : {-1200, 1200}) {
      for (const int y : {-800, 800}) {
        const BlurredPoint corner = disc_of(lens, x, y);
        EXPECT_LT(corner.width(Point(x, y)) / corner.width(Point(-y, x)), 0.75);
      }
    }
  }
}

TEST(CatEye, KeepsOneSharpOutlineAndItsLightEverywhere) {
  lens::Lens lens = lens_of(60, {Quality::kHigh});
  const double edge = disc_of(lens).edge(1);
  lens.cat_eye = 1;
  double last_width = 120;
  for (int step = 0; step < 8; ++step) {  // Across a few cells of the lattice.
    const int x = 1100 + 21 * step;
    const int y = 730 + 14 * step;
    const Picture light = light_at(lens, kFrame, x, y);
    double sum = 0;
    for_each_pixel(light.rect, [&](int i, int j) { sum += light(i, j); });
    EXPECT_NEAR(sum, 1, 0.03);
    const BlurredPoint disc(light, x, y);
    EXPECT_LT(disc.edge(Point(-x, -y)), 1.35 * edge);
    EXPECT_LT(disc.width(Point(x, y)), last_width);
    last_width = disc.width(Point(x, y));
  }
}

TEST(Fringe, GivesGreenRimsOrPurpleOnes) {
  for (const double radius : {18.0, 70.0}) {
    for (const double fringe : {-0.5, 1.0}) {
      lens::Lens lens = lens_of(radius);
      lens.fringe = fringe;
      const auto size = [&](int channel) {
        return disc_of(lens, 0, 0, channel).width(1) / 2 / radius;
      };
      EXPECT_NEAR(size(1), 1 + 0.04 * fringe, 0.008);
      EXPECT_NEAR(size(0), 1 - 0.04 * fringe, 0.008);
      EXPECT_EQ(size(2), size(0));
    }
  }
}

TEST(Fringe, LeavesGreyPicturesAlone) {
  const Picture grey = noise(sized(60, 40), 2, true);
  lens::Lens fringed = lens_of(12);
  fringed.fringe = 1;
  EXPECT_LT(difference(bokeh(grey, fringed), bokeh(grey, lens_of(12))), 1e-7);
}

TEST(Fringe, DoesNotTingeACutOut) {
  const Picture flat = paint(sized(80, 60), [](int, int, int c) { return 0.2 + 0.3 * c; });
  for (const double radius : {10.0, 50.0}) {
    lens::Lens lens = lens_of(radius, {.blades = 5});
    lens.fringe = 1;
    lens.border = lens::Border::kSpread;
    const Picture blurred = bokeh(flat, lens, flat.rect.grown(lens.margin()));
    double error = 0;
    for_each_pixel(blurred.rect, [&](int x, int y) {
      for (int c = 0; c < 3 && blurred.alpha(x, y) > 1e-3; ++c)
        error = std::max<double>(error, std::abs(blurred(x, y, c) - flat(0, 0, c)));
    });
    EXPECT_LT(error, 1e-3) << radius;
  }
}

TEST(InFrontOfTheFocus, TheApertureIsTurnedAndTheFringeReversed) {
  const Rect rect = sized(1, 1).grown({90, 90});
  const auto green_light = [&](const lens::Lens& lens, lens::Side side) {
    const lens::PlaneBlur blur(lens, rect, side);
    const Picture point = paint_map(rect, [](int x, int y) { return x == 0 && y == 0; });
    const auto read = [&](std::span<const View> planes) { copy(point.view(), planes[0]); };
    Picture result(rect, 1);
    blur.scatter(blur.convolve(blur.gather(rect, {1, rect, read}), {}, lens::Waveband::kGreen),
                 rect, [&](auto planes) { copy(planes[0], result.view().crop(planes[0].rect)); });
    return result;
  };
  for (const double radius : {12.0, 40.0}) {
    lens::Lens lens = lens_of(radius, {.blades = 3});
    lens.fringe = 1;
    const Picture in_front = green_light(lens, lens::Side::kInFront);
    lens.rotation = 180;
    lens.fringe = -1;
    EXPECT_LT(difference(in_front, green_light(lens, lens::Side::kBehind)) / in_front(0, 0), 1e-4);
  }
}

}  // namespace
}  // namespace phasor::test
