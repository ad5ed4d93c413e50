#include "engine/focus/subject.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "tests/support/picture.h"
#include "tests/support/property.h"

namespace phasor::test {
namespace {

using focus::Zone;
using Basis = Zone::Basis;

/// The depth at a place, which is given in shares of the width and height.
using Relief = std::function<double(double x, double y)>;

/// From the horizon at 0.4 to the viewer's feet.
double ground(double, double y) { return std::max(y - 0.4, 0.0) / 0.6; }

/// An upright column that bulges towards the viewer, as a model makes it.
Relief with_column(const Relief& behind, double middle, double width, double depth,
                   double thickness = 0.1) {
  return [=](double x, double y) {
    const double across = 2 * (x - middle) / width;
    if (std::abs(across) >= 1 || y < 0.15) return behind(x, y);
    return std::max(behind(x, y), depth + thickness * std::sqrt(1 - across * across));
  };
}

Zone zone_in(const Relief& relief, const focus::Hint& hint = {}, Size size = {600, 400},
             bool inverted = false) {
  const Picture map = paint_map(rect_of(size).shifted(-7, 30), [&](int x, int y) {
    const double depth = relief((x + 7.5) / size.x, (y - 29.5) / size.y);
    return inverted ? 1 - depth : depth;
  });
  return focus::find_subject({map.rect, map.reader()}, inverted, hint);
}

/// It holds all from `farthest` to `nearest`, and little else.
testing::AssertionResult spans(const Zone& zone, double farthest, double nearest) {
  constexpr double kSlack = 0.1;
  const bool holds = zone.farthest <= farthest + 1e-6 && zone.nearest >= nearest - 1e-6;
  return testing::AssertionResult(holds && zone.farthest > farthest - kSlack &&
                                  zone.nearest < nearest + kSlack)
         << "it runs from " << zone.farthest << " to " << zone.nearest;
}

TEST(Subject, IsAllOfAThingOnTheGroundAndNoneOfTheGroundAtAnySize) {
  expect_always([] {
    const double middle = any_real(0.25, 0.75);
    const double depth = any_real(0.3, 0.7);
    const Zone zone = zone_in(with_column(ground, middle, any_real(0.1, 0.4), depth), {},
                              {any_int(100, 700), any_int(100, 500)}, any_int(0, 1) == 1);
    RC_ASSERT(zone.basis == Basis::kSubject);
    RC_ASSERT(std::abs(zone.middle.x - middle) < 0.02);
    RC_ASSERT(static_cast<bool>(spans(zone, depth + 0.02, depth + 0.1)));
  });
}

TEST(Subject, IsNotTheNearestThingAtTheFrame) {
  const Relief scene = with_column(with_column(ground, 0.55, 0.2, 0.3), 0, 0.3, 0.9);
  EXPECT_TRUE(spans(zone_in(scene), 0.31, 0.4));
}

TEST(Subject, MayBeCutByTheFrame) {
  EXPECT_TRUE(spans(zone_in(with_column(ground, 0.1, 0.6, 0.6)), 0.61, 0.7));
}

TEST(Subject, HasItsCompanionsButNoBystander) {
  const Relief pair = with_column(with_column(ground, 0.4, 0.15, 0.7), 0.62, 0.15, 0.58);
  EXPECT_TRUE(spans(zone_in(with_column(pair, 0.8, 0.1, 0.2)), 0.59, 0.8));
}

TEST(Subject, HasItsShouldersWhereTheyFillTheFrame) {
  const auto portrait = [](double x, double y) {
    const double half_width = 0.15 + 3 * std::max(y - 0.6, 0.0);
    return y > 0.2 && std::abs(x - 0.5) < half_width ? 0.6 + std::max(y - 0.6, 0.0) : 0.1;
  };
  EXPECT_TRUE(spans(zone_in(portrait), 0.6, 0.99));
}

TEST(Subject, IsTheThingUnderAPointOrAtTheCamerasDepth) {
  const Relief scene = with_column(with_column(ground, 0.5, 0.3, 0.8), 0.2, 0.1, 0.3);
  EXPECT_TRUE(spans(zone_in(scene), 0.81, 0.9));
  for (const double x : {0.153, 0.2, 0.247}) {
    EXPECT_TRUE(spans(zone_in(scene, {Point{x, 0.3}}), 0.31, 0.4)) << x;
  }
  EXPECT_TRUE(spans(zone_in(scene, {.depth = 0.35F}), 0.31, 0.4));
}

TEST(Subject, IsTheWholeOfWhichAPointIsOnASmallPart) {
  const Relief head = with_column(ground, 0.5, 0.3, 0.5, 0.2);
  const auto face = [&](double x, double y) {
    return head(x, y) + (std::abs(x - 0.5) < 0.015 && std::abs(y - 0.4) < 0.03 ? 0.12 : 0);
  };
  EXPECT_TRUE(spans(zone_in(face, {Point{0.5, 0.4}}), 0.52, 0.81));
  EXPECT_TRUE(spans(zone_in(face, {Point{0.34, 0.3}}), 0, 0));
}

TEST(Subject, GivesWayToAHintWhereThereIsNoThing) {
  const Relief scene = with_column(ground, 0.5, 0.3, 0.8);
  for (const focus::Hint& hint : {focus::Hint{Point{0.9, 0.7}}, focus::Hint{.depth = 0.5F}}) {
    EXPECT_EQ(zone_in(scene, hint).basis, Basis::kSpot);
    EXPECT_TRUE(spans(zone_in(scene, hint), 0.5, 0.5));
  }
}

TEST(Subject, IsMissingFromALandscapeAndASlantedWall) {
  for (const Relief& scene : {Relief(ground), Relief([](double x, double) { return x; })}) {
    EXPECT_EQ(zone_in(scene).basis, Basis::kSpot);
    EXPECT_TRUE(spans(zone_in(scene), scene(0.5, 0.5), scene(0.5, 0.5)));
  }
}

TEST(Subject, IsAllOfAFlatMap) {
  const Zone zone = zone_in([](double x, double) { return 0.4 + 0.01 * x; });
  EXPECT_EQ(zone.basis, Basis::kFlat);
  EXPECT_TRUE(spans(zone, 0.401, 0.409));
  EXPECT_EQ(zone_in([](double, double) { return std::numeric_limits<double>::quiet_NaN(); }).basis,
            Basis::kFlat);
}

TEST(Subject, HasDepthsInOrderInAnyMap) {
  expect_always([] {
    const Rect rect = sized(any_int(1, 1 << any_int(0, 9)), any_int(1, 1 << any_int(0, 9)));
    const Picture values = noise(rect);
    const Picture map = paint_map(rect, [&](int x, int y) { return 3 * values(x, y) - 1; });
    focus::Hint hint;
    if (any_int(0, 1) == 1) hint.point = {any_real(0, 1), any_real(0, 1)};
    const Zone zone = focus::find_subject({rect, map.reader()}, false, hint);
    RC_ASSERT(0 <= zone.farthest && zone.farthest <= zone.nearest && zone.nearest <= 1);
  });
}

}  // namespace
}  // namespace phasor::test
