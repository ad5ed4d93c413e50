// Lamps and grain in each kind of blur.
#include <gtest/gtest.h>

#include "engine/lamps/lamps.h"
#include "settings/blur.h"
#include "settings/grain.h"
#include "tests/engine/lamps/pictures.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using settings::Settings;

const Rect kRect = sized(320, 200);

Settings with(std::initializer_list<std::pair<const char*, const char*>> values) {
  Settings settings;
  for (const auto& [name, value] : values) settings.set_text(name, value);
  return settings;
}

/// In chunks, each of which sees only what the blur says that it needs.
Picture render(const Settings& settings, const Picture& picture, const Picture* depth = nullptr,
               Size chunk = {1000, 1000}, int workers = 1) {
  const settings::Blur blur(settings, picture.rect,
                            depth != nullptr ? settings::Depth::kMap : settings::Depth::kNone);
  const depth::DepthMap map =
      depth != nullptr ? depth::DepthMap{depth->rect, depth->reader()} : depth::DepthMap();
  Picture result(blur.bounds());
  for (const Rect& area : cut(result.rect, chunk)) {
    Source source = picture.source();
    source.read = [&](const Rect& rect, const auto& visit) {
      EXPECT_TRUE(blur.wraps() || area.grown(blur.margin()).contains(rect));
      picture.reader()(rect, visit);
    };
    blur.render(source, depth != nullptr ? &map : nullptr, area, result.sink(), threads(workers));
  }
  return result;
}

/// The left half is in focus.
Picture two_halves() {
  return paint_map(kRect, [](int x, int) { return x < 160 ? 1 : 0; });
}

TEST(LampsAndGrain, ChunksAndThreadsAgree) {
  const Picture picture =
      photograph(kRect, {{5, 8, 3}, {127, 95, 4}, {250, 130, 2}, {310, 190, 3}});
  const Picture depth = paint_map(kRect, [](int x, int) { return x / 400.0; });
  for (const char* border : {"contain", "wrap", "spread"}) {
    for (const std::string kind : {"even", "band", "map"}) {
      Settings settings = with({{"radius", "20"},
                                {"lamp-boost", "0.5"},
                                {"grain", "0.3"},
                                {"grain-size", "2"},
                                {"border", border}});
      if (kind == "band") settings.set_text("shape", kind);
      const Picture* map = kind == "map" ? &depth : nullptr;
      EXPECT_LT(
          difference(render(settings, picture, map, {128, 97}, 3), render(settings, picture, map)),
          1e-4)
          << border << " " << kind;
    }
  }
}

TEST(LampsAndGrain, WhatIsInFocusStaysUntouchedAndALampStaysAtItsDepth) {
  const Picture picture = photograph(kRect, {{60, 100, 4}, {150, 40, 3}, {170, 150, 3}});
  const Picture depth = two_halves();
  const Picture result =
      render(with({{"radius", "30"}, {"lamp-boost", "1"}, {"grain", "0.5"}}), picture, &depth);
  EXPECT_LT(difference(result, picture, {{0, 157}, kRect.y}), 1e-5);
  EXPECT_GT(result(190, 150), 0.5);  // In the far lamp's disc.
  EXPECT_LT(result(170, 40), 0.1);   // Where the sharp lamp's would be.
}

TEST(LampsAndGrain, AReducedCopyWithTheLostLightShowsTheSameDiscs) {
  const Picture full = photograph(kRect, {{100, 100, 1.5}, {200, 90, 3}});
  const auto reduced = [](const Picture& picture) {
    return paint(kRect.cells(4), [&](int x, int y, int c) {
      return total(picture, Rect{{x, x + 1}, {y, y + 1}}.scaled(4), c) / 16;
    });
  };
  const Settings settings = with({{"radius", "48"}, {"lamp-boost", "0.6"}});
  const Picture small = reduced(full);
  const Picture lost = reduced(read_whole(lamps::lost_light(full.source(), kRect), kRect));
  const Source lost_source = lost.source();
  Picture preview(small.rect);
  settings::Blur(settings, small.rect, settings::Depth::kNone, 0.25)
      .render(small.source(), nullptr, small.rect, preview.sink(), {}, &lost_source);
  const Picture expected = reduced(render(settings, full));
  for (const int x : {25, 50}) EXPECT_NEAR(preview(x, 24) / expected(x, 24), 1, 0.05) << x;
}

double deviation(const Picture& picture, const Rect& rect, const Color& weights) {
  double sum = 0;
  double squares = 0;
  for_each_pixel(rect, [&](int x, int y) {
    double value = 0;
    for (int c = 0; c < 3; ++c) value += weights[c] * picture(x, y, c);
    sum += value;
    squares += value * value;
  });
  return std::sqrt(squares / rect.area() - std::pow(sum / rect.area(), 2));
}

TEST(LampsAndGrain, MatchedGrainIsAsStrongAsTheNoiseBesideIt) {
  const Picture depth = two_halves();
  for (const double level : {0.02, 0.2, 0.6}) {
    for (const bool grey : {false, true}) {
      const Picture random = noise(kRect);
      const Picture picture = paint(kRect, [&](int x, int y, int c) {
        return level * (1 + 0.3 * (random(x, y, grey ? 0 : c) - 0.5));
      });
      Settings settings = with({{"radius", "12"}});
      ASSERT_TRUE(settings::match_grain(settings, picture.source()));
      const Picture result = render(settings, picture, &depth);
      for (const Color weights : {Color{1, 0, 0}, Color{0.21, 0.72, 0.07}}) {
        EXPECT_NEAR(deviation(result, {{170, 320}, kRect.y}, weights) /
                        deviation(result, {{0, 150}, kRect.y}, weights),
                    1, 0.05)
            << level << " " << grey;
      }
    }
  }
}

TEST(LampsAndGrain, MatchChangesNothingIfThereIsNothingToMeasure) {
  const Settings before = with({{"grain", "0.3"}});
  Settings settings = before;
  EXPECT_FALSE(settings::match_grain(settings, noise(sized(20, 20)).source()));
  EXPECT_EQ(settings, before);
}

}  // namespace
}  // namespace phasor::test
