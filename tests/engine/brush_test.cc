// Strokes, and what they do to depth.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "engine/brush/painted.h"
#include "engine/brush/stroke.h"
#include "tests/engine/maps/maps.h"

namespace phasor::test {
namespace {

using brush::Brush;
using brush::Mark;
using brush::Stroke;
using brush::Strokes;
using brush::Tool;

constexpr Size kGrid = {200, 100};

Strokes stroked(const Strokes& before, const Brush& brush,
                std::initializer_list<phasor::Point> path, const Source& photo = {}) {
  Stroke stroke(before, brush, photo);
  for (const phasor::Point point : path) stroke.move(point);
  return stroke.result();
}

TEST(Brush, PaintsItsSoftWidthAlongThePathAndDoesNotBuildUp) {
  const Brush soft = {.size = 0.2, .softness = 0.5};
  const Strokes strokes = stroked(Strokes(kGrid), soft, {{0.2, 0.5}, {0.8, 0.5}, {0.3, 0.5}});
  for_each_pixel(strokes.extent(), [&](int x, int y) {
    const double distance = std::hypot(x + 0.5 - std::clamp(x + 0.5, 40.0, 160.0), y + 0.5 - 50);
    const double t = std::clamp((20.5 - distance) / 10, 0.0, 1.0);
    ASSERT_NEAR(strokes.at(x, y).sharp, 255 * t * t * (3 - 2 * t), 0.51) << x << ',' << y;
  });
}

TEST(Brush, EachToolReplacesTheOthersPaintAndLeavesEarlierCopiesAlone) {
  const Strokes sharp = stroked(Strokes(kGrid), {.size = 0.1}, {{0.1, 0.2}});
  const Strokes blurred = stroked(sharp, {Tool::kBlur, 0.1, 0, 0.4}, {{0.1, 0.2}});
  const Strokes erased = stroked(blurred, {Tool::kErase, 0.2, 0}, {{0.1, 0.2}});
  EXPECT_EQ(sharp.at(20, 20), (Mark{255, 0}));
  EXPECT_EQ(blurred.at(20, 20), (Mark{0, 102}));
  EXPECT_TRUE(erased.is_blank());
  EXPECT_EQ(blurred.difference(sharp, sized(400, 200)).x.end, 130);
  EXPECT_TRUE(sharp.difference(Strokes(sharp), sized(400, 200)).empty());
  EXPECT_TRUE(stroked(Strokes(kGrid), {}, {{-3, 0.5}, {-1, 7}}).is_blank());
}

TEST(Brush, StopsAtAnEdgeButNotAtNoiseNorJumpsOverABar) {
  std::mt19937 random(1);
  std::normal_distribution noise(0.0, 0.015);
  const Picture photo = paint(rect_of(kGrid), [&](int x, int, int channel) {
    const bool on_bar = x >= 110 && x < 118;
    return (on_bar && channel == 2 ? 0.45 : 0.2) + noise(random);
  });
  const Brush brush = {.size = 0.3, .softness = 0, .stops_at_edges = true};
  const Strokes strokes = stroked(Strokes(kGrid), brush, {{0.5, 0.3}, {0.5, 0.7}}, photo.source());
  for_each_pixel({{75, 125}, {30, 70}}, [&](int x, int y) {
    // The bar is only just beyond the tolerance, so noise lets a little paint onto its rim.
    const int leak = x == 110 || x == 111 ? 50 : 0;
    ASSERT_NEAR(strokes.at(x, y).sharp, x < 110 ? 255 : 0, leak) << x << ',' << y;
  });
}

TEST(Brush, ThatCrossesOneEdgeStillStopsAtAnother) {
  const Picture photo = paint(rect_of(kGrid), [](int x, int y, int channel) {
    return x >= 110 ? (channel == 0 ? 0.6 : 0.25) : y < 50 ? 0.9 : 0.02;
  });
  const Brush brush = {.size = 0.3, .softness = 0, .stops_at_edges = true};
  const Strokes strokes =
      stroked(Strokes(kGrid), brush, {{0.5, 0.3}, {0.5, 0.5}, {0.5, 0.7}}, photo.source());
  for (int y = 30; y < 70; ++y) {
    EXPECT_EQ(strokes.at(105, y).sharp, 255) << y;
    EXPECT_EQ(strokes.at(112, y).sharp, 0) << y;
  }
}

TEST(Paint, GivesEachPixelTheBlurOfItsMarkUnderAnyFocus) {
  std::mt19937 random(2);
  std::uniform_real_distribution share(0.0, 1.0);
  const Rect photo = sized(70, 50).shifted(-9, 4);
  const auto strokes = std::make_shared<Strokes>(photo.size());
  strokes->set(strokes->extent(), [&](int x, int) {
    const auto byte = [&] { return static_cast<std::uint8_t>(random()); };
    return x < 10 ? Mark{255, 0} : Mark{byte(), x % 2 == 0 ? byte() : std::uint8_t{0}};
  });
  const Picture map = paint_map(photo, [&](int, int) { return share(random); });
  for (int turn = 0; turn < 40; ++turn) {
    const depth::Focus focus = {share(random), share(random) / 3, turn % 2 == 0,
                                turn % 5 == 0 ? 0 : share(random)};
    const auto blur_at = [&](double depth) {
      const double beyond = std::max(std::abs(depth - focus.depth) - focus.range, 0.0);
      return depth > focus.depth ? beyond * focus.near_blur : beyond;
    };
    Picture defocus(photo, 1);
    read_defocus(painted({photo, map.reader()}, photo, focus, strokes, photo), photo, focus, 1,
                 defocus.view());
    for_each_pixel(photo, [&](int x, int y) {
      const Mark mark = strokes->at(x - photo.x.begin, y - photo.y.begin);
      const double own = blur_at(focus.inverted ? 1 - map(x, y) : map(x, y));
      ASSERT_NEAR(
          std::abs(defocus(x, y)),
          std::max(own * (255 - mark.sharp), std::max(blur_at(0), blur_at(1)) * mark.blur) / 255,
          1e-6);
    });
  }
}

}  // namespace
}  // namespace phasor::test
