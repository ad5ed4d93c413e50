// Lamps and grain in each kind of blur.
#include <gtest/gtest.h>

#include "pipeline/proxies.h"
#include "tests/engine/lamps/pictures.h"
#include "tests/pipeline/scenes.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using settings::Settings;

const Rect kRect = sized(320, 200);

/// In chunks, each of which sees only what the blur says that it needs.
Picture render(const Settings& settings, const Picture& picture, const Picture* depth = nullptr,
               Size chunk = {1000, 1000}, int workers = 1) {
  pipeline::Scene scene = scene_of(picture, depth);
  const pipeline::Pipeline blur = pipeline_for(settings, scene);
  if (blur.needs_survey()) scene.survey = survey_lamps(scene, picture.rect, threads(workers));
  Picture result(blur.bounds());
  for (const Rect& area : cut(result.rect, chunk)) {
    scene.photo.read = [&](const Rect& rect, const auto& visit) {
      EXPECT_TRUE(blur.photo_for(area).contains(rect));
      picture.reader()(rect, visit);
    };
    blur.render(scene, area, result.sink(), threads(workers));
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
  for (const char* border : {"contain", "wrap", "spread", "panorama"}) {
    for (const std::string kind : {"even", "band", "map"}) {
      Settings settings = settings_of({{"radius", "20"},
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
  const Picture result = render(
      settings_of({{"radius", "30"}, {"lamp-boost", "1"}, {"grain", "0.5"}}), picture, &depth);
  EXPECT_LT(difference(result, picture, {{0, 157}, kRect.y}), 1e-5);
  EXPECT_GT(result(190, 150), 0.5);  // In the far lamp's disc.
  EXPECT_LT(result(170, 40), 0.1);   // Where the sharp lamp's would be.
}

TEST(LampsAndGrain, ADiscIsEvenUpToTheFrame) {
  const Picture far = paint_map(kRect, [](int, int) { return 0; });
  const std::vector<std::pair<const char*, const char*>> lenses = {{"border", "contain"},
                                                                   {"border", "panorama"},
                                                                   {"blades", "6"},
                                                                   {"aspect", "1.3"},
                                                                   {"highlight-boost", "0.2"}};
  for (const Lamp lamp : {Lamp{9, 8, 1.5}, Lamp{160, 196, 1.5}, Lamp{300, 100, 1.5}}) {
    const Picture picture = photograph(kRect, {lamp});
    for (const auto& [name, value] : lenses) {
      for (const Picture* map : {static_cast<const Picture*>(nullptr), &far}) {
        const Picture result = render(
            settings_of({{"radius", "36"}, {"lamp-boost", "0.5"}, {name, value}}), picture, map);
        std::vector<float> disc;
        for_each_pixel(kRect, [&](int x, int y) {
          if (std::hypot(x - lamp.x, y - lamp.y) < 27) disc.push_back(result(x, y) - 0.01F);
        });
        EXPECT_GT(std::ranges::min(disc), 0.03);
        EXPECT_LT(std::ranges::max(disc) / std::ranges::min(disc), 1.3)
            << lamp.x << " " << name << "=" << value << " " << (map != nullptr);
      }
    }
  }
}

TEST(LampsAndGrain, SoIsThatOfALampInFrontOfTheFocus) {
  const Picture picture = photograph(kRect, {{12, 12, 1.5}});
  const Picture blob =
      paint_map(kRect, [](int x, int y) { return std::hypot(x - 12, y - 12) < 7; });
  const Picture result = render(
      settings_of(
          {{"radius", "30"}, {"lamp-boost", "0.5"}, {"focus", "0"}, {"depth-units", "stored"}}),
      picture, &blob);
  EXPECT_NEAR(result(1, 1) / result(26, 26), 1, 0.3);
}

TEST(LampsAndGrain, AnAddedDiscNeedsNoBoostAndLeavesTheBlurEven) {
  const Picture picture = photograph(kRect, {{80, 100, 3}});
  pipeline::Scene scene = scene_of(picture);
  const auto strokes = std::make_shared<brush::Strokes>(kRect.size());
  lamps::add_disc(strokes->discs, {0.75, 0.5}, 20, kRect, scene.photo);
  scene.strokes = strokes;
  const Settings settings = settings_of({{"radius", "20"}});
  EXPECT_TRUE(parameters_of(settings, scene).is_even());
  Picture result(kRect);
  pipeline_for(settings, scene).render(scene, kRect, result.sink());
  EXPECT_NEAR(result(240, 100, 2), 0.42, 0.03);
  EXPECT_LT(difference(result, render(settings, picture), {{0, 200}, kRect.y}), 1e-5);
}

TEST(LampsAndGrain, AReducedCopyShowsTheSameDiscs) {
  const Picture full = photograph(kRect, {{100, 100, 1.5}, {200, 90, 3}});
  const auto reduced = [](const Picture& picture) {
    return paint(kRect.cells(4), [&](int x, int y, int c) {
      return total(picture, Rect{{x, x + 1}, {y, y + 1}}.scaled(4), c) / 16;
    });
  };
  const Settings settings = settings_of({{"radius", "48"}, {"lamp-boost", "0.6"}});
  const pipeline::Parameters parameters = parameters_of(settings, scene_of(full));
  Picture preview(kRect.cells(4));
  const pipeline::Scene small =
      pipeline::Proxies().scene(scene_of(full), parameters, preview.rect.size(), {});
  pipeline::Pipeline(parameters.reduced(0.25), preview.rect)
      .render(small, preview.rect, preview.sink());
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
      pipeline::Request request = {settings_of({{"radius", "12"}})};
      request.match_grain();
      const Picture result = render(resolve(request, scene_of(picture)).settings, picture, &depth);
      for (const Color weights : {Color{1, 0, 0}, Color{0.21, 0.72, 0.07}}) {
        EXPECT_NEAR(deviation(result, {{170, 320}, kRect.y}, weights) /
                        deviation(result, {{0, 150}, kRect.y}, weights),
                    1, 0.05)
            << level << " " << grey;
      }
    }
  }
}

}  // namespace
}  // namespace phasor::test
