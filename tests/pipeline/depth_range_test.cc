// `depth-near` and `depth-far`.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engine/maps/color_scale.h"
#include "pipeline/proxies.h"
#include "pipeline/stored/scene_text.h"
#include "tests/pipeline/scenes.h"
#include "tests/settings/refusal.h"

namespace phasor::test {
namespace {

using testing::HasSubstr;
using Floats = std::vector<float>;

Picture row_of(const Floats& values) {
  return paint_map(sized(static_cast<int>(values.size()), 1),
                   [&](int x, int) { return values[x]; });
}

settings::Settings ranged(const char* units, const char* nearest, const char* farthest) {
  return settings_of({{"depth-units", units}, {"depth-near", nearest}, {"depth-far", farthest}});
}

Floats read_by(const settings::Settings& settings, const Picture& map) {
  return depths_of(
             pipeline::depth_from_map(as_stored(map))->decoded(pipeline::reading_of(settings)))
      .values;
}

auto about(const Floats& depths) { return testing::Pointwise(testing::FloatNear(0.01F), depths); }

TEST(DepthRange, GivesAValueOneDepthWhateverElseIsInTheMap) {
  for (const float other : {0.5F, 3.0F, 900.0F}) {
    EXPECT_NEAR(read_by(ranged("distance", "2", "20"), row_of({4, 9, other}))[0], 4.0 / 9, 1e-6);
    EXPECT_NEAR(read_by(ranged("auto", "80", "0"), row_of({20, 9, other}))[0], 0.25, 1e-6);
  }
}

TEST(DepthRange, StretchesEveryKindOfMapAndClipsWhatLiesBeyond) {
  const auto expected = about({0, 0, 0.5, 1, 1});
  EXPECT_THAT(read_by(ranged("distance", "2", "6"), row_of({1e10, 6, 3, 2, 1})), expected);
  EXPECT_THAT(read_by(ranged("distance", "2", "inf"), row_of({0, 1e10, 4, 2, 1})), expected);
  EXPECT_THAT(read_by(ranged("distance", "-2", "-6"), row_of({-9, -6, -3, -2, -1})), expected);
  EXPECT_THAT(read_by(ranged("distance", "2", "6"), row_of({-9, -6, -3, -2, -1})), expected);
  EXPECT_THAT(read_by(ranged("disparity", "0", "-8"), row_of({-9, -8, -4, 0, 3})), expected);
  EXPECT_THAT(read_by(ranged("stored", "40", "20"), row_of({0, 20, 30, 40, 50})), expected);
  const Picture grey = row_of({0, 0.2, 0.4, 0.6, 1});
  EXPECT_THAT(read_by(ranged("auto", "0.6", "0.2"), grey), expected);
  const Picture colors = paint(grey.rect, [&](int x, int, int c) {
    return color_at(maps::ColorScale::kViridis, grey(x, 0))[c];
  });
  EXPECT_THAT(read_by(ranged("colors", "0.6", "0.2"), colors), expected);
}

TEST(DepthRange, LeavesAnEndThatIsNotGivenToTheMap) {
  const Picture map = row_of({8, 4, 2});
  EXPECT_THAT(read_by(ranged("distance", "1", ""), map), about({0, 1.0 / 7, 3.0 / 7}));
  EXPECT_THAT(read_by(ranged("disparity", " ", "0"), map), about({1, 0.5, 0.25}));
  EXPECT_THAT(read_by(ranged("auto", "0.5", ""), row_of({0.25, 0.4})), about({0.5, 0.8}));
  // A frame may well lie wholly beyond the end that is given.
  EXPECT_THAT(read_by(ranged("distance", "9", ""), map), about({1, 1, 1}));
  EXPECT_THAT(read_by(ranged("distance", "", "1"), map), about({0, 0, 0}));
  EXPECT_THAT(read_by(ranged("disparity", "0", ""), map), about({1, 1, 1}));
  EXPECT_THAT(read_by(ranged("disparity", "", "8"), map), about({0, 0, 0}));
}

TEST(DepthRange, IsRefusedWithItsCause) {
  const auto refusal = [](const char* units, const char* nearest, const char* farthest) {
    return settings::refusal([=] { read_by(ranged(units, nearest, farthest), row_of({8, 2})); });
  };
  EXPECT_THAT(refusal("auto", "2", "2.0"), HasSubstr("depth-near: it equals depth-far"));
  EXPECT_THAT(refusal("auto", "", "2 m"), HasSubstr("depth-far: \"2 m\" is not a number"));
  EXPECT_THAT(refusal("auto", "nan", ""), HasSubstr("depth-near: nan is not a number"));
  EXPECT_THAT(refusal("distance", "20", "2"), HasSubstr("below depth-far, but they are 20 and 2"));
  EXPECT_THAT(refusal("distance", "0", ""), HasSubstr("depth-near must be above 0"));
  EXPECT_THAT(refusal("auto", "2", "20"), HasSubstr("if it holds distances, set depth-units"));
  EXPECT_THAT(refusal("disparity", "inf", "0"), HasSubstr("finite"));
  EXPECT_THAT(refusal("stored", "", "1"), HasSubstr("they are 1 and 1"));
}

class RangedScene : public testing::Test {
 protected:
  const Picture photo_ = noise(sized(40, 20));
  const Picture map_ = paint_map(photo_.rect, [](int x, int) { return x < 20 ? 10 : 30; });
  const pipeline::Scene scene_ = scene_of(photo_, &map_);
};

TEST_F(RangedScene, WarnsIfTheRangeMissesTheMap) {
  EXPECT_THAT(settle({ranged("disparity", "40", "0")}, scene_).notes, testing::IsEmpty());
  EXPECT_THAT(settle({ranged("disparity", "4", "0")}, scene_).notes,
              testing::ElementsAre(testing::Field(&pipeline::Note::text, HasSubstr("beyond"))));
}

TEST_F(RangedScene, IsStretchedOnceAndAnewInAProxy) {
  pipeline::Proxies proxies;
  for (const auto& [nearest, depth] : {std::pair{"40", 0.25}, {"50", 0.2}}) {
    const pipeline::Parameters parameters = parameters_of(ranged("auto", nearest, "0"), scene_);
    const pipeline::Scene proxy = proxies.scene(scene_, parameters, {20, 10}, {});
    EXPECT_NEAR(depths_of(proxy.unpainted_depth.value())(2, 2), depth, 1e-6);
  }
}

TEST_F(RangedScene, IsStoredAsItWasRead) {
  const std::string text =
      format_scene(scene_, pipeline::reading_of(ranged("auto", "40", "0"))).text;
  EXPECT_NEAR(depths_of(pipeline::parse_scene(text).depth->decoded({}))(2, 2), 0.25, 1e-3);
}

}  // namespace
}  // namespace phasor::test
