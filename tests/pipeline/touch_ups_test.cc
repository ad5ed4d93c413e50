// Strokes, masks, frames, and the other things that adjust a blur by depth.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "image/error.h"
#include "tests/pipeline/scenes.h"

namespace phasor::test {
namespace {

using pipeline::Scene;

class TouchUps : public testing::Test {
 protected:
  static Picture rendered(const Scene& scene, const Values& values) {
    const pipeline::Pipeline blur = pipeline_for(settings_of(values), scene);
    Picture result(blur.bounds());
    blur.render(scene, result.rect, result.sink());
    return result;
  }

  static std::shared_ptr<const brush::Strokes> patch(const Rect& rect, brush::Mark mark) {
    const auto strokes = std::make_shared<brush::Strokes>(kAll.size());
    strokes->set(rect, [=](int, int) { return mark; });
    return strokes;
  }

  static constexpr Rect kAll = {{0, 240}, {0, 160}};
  const Picture photo_ = noise(kAll);
  /// Near on the left, and far on the right.
  const Picture map_ = paint_map(kAll, [](int x, int) { return x < 120 ? 1 : 0; });
};

TEST_F(TouchUps, NoRefiningAndNoMatteTakesAStrokeBack) {
  constexpr Rect kAcrossTheOutline = {{100, 140}, {40, 120}};
  const Picture small = paint_map(sized(30, 20), [](int x, int) { return x < 15 ? 1 : 0; });
  const Picture matte =
      paint_map(kAll, [](int x, int) { return std::clamp((130 - x) / 20.0, 0.0, 1.0); });
  for (const Picture* map : {&map_, &small}) {
    for (const Values& more : std::vector<Values>{{},
                                                  {{"depth-refine", "1"}, {"auto-matte", "true"}},
                                                  {{"invert-depth", "true"}, {"focus", "0.7"}}}) {
      for (const bool has_matte : {false, true}) {
        Scene scene = scene_of(photo_, map);
        if (has_matte) scene.matte = pipeline::matte_from_map(as_stored(matte));
        Values values = {{"radius", "8"}};
        values.insert(more.begin(), more.end());
        const Rect inside = kAcrossTheOutline.grown({-6, -6});
        EXPECT_GT(difference(rendered(scene, values), photo_, inside), 0.3);
        scene.strokes = patch(kAcrossTheOutline, {255, 0});
        EXPECT_LT(difference(rendered(scene, values), photo_, inside), 1e-4);
      }
    }
  }
}

TEST_F(TouchUps, BlurPaintBlursByItsAmountAndFocusPaintNeedsNoMap) {
  Scene scene = scene_of(photo_, &map_);
  scene.strokes = patch({{10, 110}, {0, 160}}, {0, 102});
  const Picture at_two_fifths = paint_map(kAll, [](int, int) { return 0.6; });
  EXPECT_LT(difference(rendered(scene, {{"radius", "20"}}),
                       rendered(scene_of(photo_, &at_two_fifths), {{"radius", "20"}}),
                       {{40, 80}, {0, 160}}),
            1e-4);

  scene = scene_of(photo_);
  scene.strokes = patch({{0, 120}, {0, 160}}, {255, 0});
  EXPECT_LT(difference(rendered(scene, {}), rendered(scene_of(photo_, &map_), {})), 1e-4);
}

TEST_F(TouchUps, NearBlurScalesOnlyWhatIsInFront) {
  const auto blurred = [&](const char* radius, const char* near_blur) {
    return rendered(scene_of(photo_, &map_),
                    {{"radius", radius}, {"focus", "0.5"}, {"near-blur", near_blur}});
  };
  constexpr Rect kNear = {{0, 90}, {0, 160}};
  EXPECT_LT(difference(blurred("24", "0.5"), blurred("12", "1"), kNear), 0.01);
  EXPECT_LT(difference(blurred("24", "0.5"), blurred("24", "1"), {{150, 240}, {0, 160}}), 1e-4);
  EXPECT_LT(difference(blurred("24", "0"), photo_, {{0, 120}, {0, 160}}), 1e-5);
}

TEST_F(TouchUps, ASelectionAndABandAreBothSharp) {
  Scene scene = scene_of(photo_);
  scene.depth = pipeline::depth_from_selection(as_stored(map_));
  const Values band = {{"shape", "band"}, {"center-y", "1"}, {"size", "0.5"}, {"falloff", "0.2"}};
  const Picture result = rendered(scene, band);
  EXPECT_LT(difference(result, photo_, {{0, 120}, {0, 160}}), 1e-5);
  EXPECT_LT(difference(result, photo_, {{0, 240}, {121, 160}}), 1e-5);
  EXPECT_LT(difference(result, rendered(scene, {}), {{120, 240}, {0, 60}}), 1e-4);
}

TEST_F(TouchUps, AMaskLetsItsShareOfTheBlurThrough) {
  const Picture shares = paint_map(sized(100, 50), [](int x, int) { return x / 99.0; });
  Scene scene = scene_of(photo_);
  const Picture whole = rendered(scene, {});
  const Rect covers = shares.rect.shifted(30, 40);
  scene.mask =
      std::make_shared<pipeline::Matte>(pipeline::Matte{{shares.rect, shares.reader()}, covers});
  const Picture expected = paint(kAll, [&](int x, int y, int c) {
    const bool inside = covers.contains({{x, x + 1}, {y, y + 1}});
    return std::lerp(photo_(x, y, c), whole(x, y, c), inside ? shares(x - 30, y - 40) : 0.0);
  });
  EXPECT_LT(difference(rendered(scene, {}), expected), 1e-5);
  EXPECT_EQ(rendered(scene, {{"border", "spread"}}).rect, kAll);
}

TEST_F(TouchUps, AllGoesByTheFrameOfAPhotoThatHasGrown) {
  const Picture grown = noise(kAll.grown({40, 10}).shifted(20, 5));
  Scene framed = scene_of(grown);
  framed.frame = kAll;
  Scene plain = framed;
  plain.photo.extent = kAll;
  const Values values = {
      {"radius", "2.5"}, {"radius-units", "percent"}, {"shape", "ellipse"}, {"center-x", "0.3"}};
  for (const bool by_map : {false, true}) {
    framed.depth = plain.depth = by_map ? pipeline::depth_from_map(as_stored(map_)) : nullptr;
    framed.strokes = plain.strokes = patch({{150, 200}, {50, 90}}, {255, 0});
    EXPECT_LT(difference(rendered(framed, values), rendered(plain, values), kAll.grown({-16, -16})),
              1e-4);
  }
}

TEST_F(TouchUps, APercentIsOfTheLongerSideAndHasALimit) {
  Scene scene;
  scene.photo.extent = sized(4000, 6000);
  const auto radius_of = [&](const char* percent) {
    return parameters_of(settings_of({{"radius", percent}, {"radius-units", "percent"}}), scene)
        .lens.radius;
  };
  EXPECT_EQ(radius_of("2"), 120);
  EXPECT_THAT([&] { radius_of("26"); }, testing::ThrowsMessage<Error>(testing::HasSubstr("1560")));
}

}  // namespace
}  // namespace phasor::test
