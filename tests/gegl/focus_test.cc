// The two operations that keep something sharp: the focus blur, and what lamps and grain do in
// both.
#include <gegl-plugin.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "tests/support/graph.h"
#include "tests/support/spot.h"

namespace phasor::test {
namespace {

constexpr const char* kFocusBlur = "phasor:focus-blur";

const Rect kFrame = sized(360, 240);

Picture render(const char* operation, const Properties& properties, const Picture& picture) {
  return Graph(operation, properties, to_buffer(picture).get()).render();
}

TEST(FocusBlur, ByDefaultKeepsTheMiddleAndBlursTheCorners) {
  for (const Rect& rect : {kFrame, sized(240, 360), Rect{{-50, 250}, {30, 330}}}) {
    const Picture picture = noise(rect);
    const Picture result = render(kFocusBlur, {}, picture);
    const Rect middle = rect.grown({25 - rect.x.size() / 2, 25 - rect.y.size() / 2});
    EXPECT_LT(difference(result, picture, middle), 1e-6);
    const Picture even = render("phasor:bokeh", {}, picture);
    for (const int x : {rect.x.begin, rect.x.end - 12}) {
      for (const int y : {rect.y.begin, rect.y.end - 12})
        EXPECT_LT(difference(result, even, {{x, x + 12}, {y, y + 12}}), 0.02) << x << ", " << y;
    }
  }
}

TEST(FocusBlur, TurnsLightsIntoDiscsOfGrowingSize) {
  const Properties band = {{"shape", "band"}, {"radius", 30.0}, {"angle", 90.0},
                           {"center-x", 0.0}, {"size", 0.0},    {"falloff", 1.3}};
  for (const int x : {110, 160, 210, 320}) {
    const double t = std::min((x + 0.5) / (1.3 * 240), 1.0);
    const double radius = 30 * t * t * (3 - 2 * t);
    const double level = 1 / (std::numbers::pi * radius * radius);
    const Spot spot(render(kFocusBlur, band, point_of_light(kFrame, x, 120)), x, 120);
    EXPECT_NEAR(spot.falls_through(level / 2), radius, 0.05 * radius) << x;
    EXPECT_NEAR(spot.mean(0, 0.6 * radius), level, 0.1 * level) << x;
    // A cross-fade would leave a sharp core, and a glow of the full radius.
    EXPECT_LT(spot.deviation(0, 0.6 * radius, [=](double) { return level; }), 0.25 * level) << x;
    EXPECT_LT(spot.mean(1.3 * radius + 1, 50), 1e-3 * level) << x;
  }
}

TEST(FocusBlur, TurnsClockwiseAroundItsCentre) {
  const Picture picture = noise(kFrame);
  const Picture result = render(
      kFocusBlur,
      {{"shape", "band"}, {"center-x", 0.25}, {"angle", 45.0}, {"size", 0.1}, {"falloff", 0.0}},
      picture);
  EXPECT_LT(difference(result, picture, {{145, 155}, {175, 185}}), 1e-6);
  EXPECT_GT(difference(result, picture, {{145, 155}, {55, 65}}), 0.3);
}

TEST(FocusBlur, HasNoStepWhereTheBlurGrowsFast) {
  // In a depth map, so short and steep a slope would be an outline.
  const Picture ramp = paint(kFrame, [](int, int y, int) { return y / 240.0; });
  const Picture result = render(
      kFocusBlur, {{"shape", "band"}, {"radius", 24.0}, {"size", 0.2}, {"falloff", 0.12}}, ramp);
  for (int y = 121; y < 239; ++y) {
    EXPECT_NEAR(result(180, y - 1) + result(180, y + 1), 2 * result(180, y), 0.4 / 240) << y;
  }
}

TEST(FocusBlur, GivesTheSameInAnyChunks) {
  const Graph graph(kFocusBlur, {{"radius", 20.0}, {"angle", 25.0}, {"blades", 5.0}},
                    to_buffer(noise(kFrame)).get());
  const Picture chunked = graph.render_in_chunks({131, 97});
  graph.set({{"radius", 20.0}});  // Empties the cache.
  EXPECT_LT(difference(chunked, graph.render()), 1e-5);
}

TEST(FocusBlur, TellsGimpWhatControlsToMake) {
  const auto key = [](const char* property, const char* name) {
    return gegl_operation_get_property_key(kFocusBlur, property, name);
  };
  EXPECT_STRNE(gegl_operation_get_key(kFocusBlur, "gimp:menu-label"),
               gegl_operation_get_key("phasor:bokeh", "gimp:menu-label"));
  EXPECT_STREQ(key("center-x", "unit"), "relative-coordinate");
  EXPECT_STREQ(key("center-x", "axis"), "x");
  EXPECT_STREQ(key("center-y", "axis"), "y");
  EXPECT_STREQ(key("angle", "unit"), "degree");
}

/// A dark street with a clipped lamp at each of two columns.
Picture two_lamps(int first, int second) {
  return paint(kFrame, [=](int x, int y, int) {
    const double distance =
        std::min(std::hypot(x - first, y - 120), std::hypot(x - second, y - 120));
    return std::min(0.01 + 16 / (distance * distance + 1), 1.0);
  });
}

TEST(InFocus, LampsAndGrainChangeNothing) {
  const Picture picture = two_lamps(180, 20);
  const Picture plain = render(kFocusBlur, {{"radius", 16.0}}, picture);
  for (const char* setting : {"lamp-boost", "grain"}) {
    const Picture result = render(kFocusBlur, {{"radius", 16.0}, {setting, 0.5}}, picture);
    EXPECT_LT(difference(result, picture, {{150, 210}, {100, 140}}), 1e-6) << setting;
    EXPECT_GT(difference(result, plain, {{0, 40}, {100, 140}}), 0.01) << setting;
  }
}

TEST(InFocus, ASubjectHidesTheDiscOfALampBehindItButNotOfOneInFront) {
  const Picture picture = two_lamps(108, 252);
  const Picture depth = paint_map(kFrame, [](int x, int) {
    return x < 120 ? 0 : x < 240 ? 0.5 : 1;
  });
  const auto lit = [&](double boost) {
    return Graph("phasor:depth-of-field", {{"radius", 50.0}, {"focus", 0.5}, {"lamp-boost", boost}},
                 to_buffer(picture).get(), to_buffer(depth).get())
        .render();
  };
  const Picture plain = lit(0);
  const Picture boosted = lit(0.5);
  EXPECT_GT(boosted(100, 120), 1.3 * plain(100, 120));
  EXPECT_LT(difference(boosted, picture, {{120, 200}, kFrame.y}), 1e-6);
  EXPECT_GT(boosted(235, 120), 1.1 * plain(235, 120));
}

}  // namespace
}  // namespace phasor::test
