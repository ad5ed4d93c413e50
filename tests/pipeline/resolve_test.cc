#include "pipeline/resolve.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>

#include "settings/point.h"
#include "tests/pipeline/scenes.h"

namespace phasor::test {
namespace {

using pipeline::Note;
using pipeline::Request;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Resolve : public testing::Test {
 protected:
  /// With depth of its own, which rises from `left` by a hundredth of `rise` with each pixel.
  pipeline::Scene portrait(std::optional<Point> focus = {}, float left = 0, float rise = 1,
                           maps::Origin origin = maps::Origin::kUnknown) const {
    auto own = std::make_shared<files::EmbeddedDepth>();
    own->size = photo_.rect.size();
    own->values = paint_map(photo_.rect, [=](int x, int) { return left + rise * x / 100; }).values;
    own->focus = focus;
    own->origin = origin;
    return {photo_.source(), pipeline::depth_from_photo(own)};
  }

  static pipeline::Resolved following(const pipeline::Scene& scene, const Values& values = {},
                                      const settings::Names& named = {}) {
    Request request = {settings_of(values)};
    request.follow_the_photo(named);
    return resolve(request, scene);
  }

  const Picture photo_ = noise(sized(101, 60));
  const Picture map_ = paint_map(photo_.rect, [](int x, int) { return x / 100.0; });
};

auto says(const char* words) { return testing::Field(&Note::text, HasSubstr(words)); }

TEST_F(Resolve, FocusesWhereTheCameraDidAndRefinesAPhonesMap) {
  const pipeline::Resolved resolved = following(portrait(Point{0.8, 0.05}));
  EXPECT_NEAR(resolved.parameters.focus.depth, 0.8, 1e-6);
  EXPECT_EQ(resolved.settings.number("depth-refine"), 1);
  EXPECT_THAT(resolved.notes, ElementsAre(says("camera had it, at 0.80,0.05")));
}

TEST_F(Resolve, FocusesAtTheDepthThatTheCameraNamesInAnyUnits) {
  pipeline::Scene scene = portrait(Point{0.9, 0.5}, 0.2F, 0.4F);
  const auto depth = std::make_shared<pipeline::Depth>(*scene.depth);
  depth->camera_focus_value = 0.3F;
  scene.depth = depth;
  EXPECT_THAT(following(scene).notes, ElementsAre(says("depth where the camera had it")));
  EXPECT_NEAR(following(scene).parameters.focus.depth, 0.3, 1e-6);
  EXPECT_NEAR(following(scene, {{"invert-depth", "true"}}).parameters.focus.depth, 0.7, 1e-6);
  EXPECT_NEAR(following(scene, {{"depth-units", "disparity"}}).parameters.focus.depth, 0.25, 1e-6);
}

TEST_F(Resolve, FocusesOnTheMiddleOfAPhotoThatNamesNoFocusAndSaysSo) {
  const pipeline::Resolved resolved = following(portrait());
  EXPECT_NEAR(resolved.parameters.focus.depth, 0.5, 1e-6);
  EXPECT_THAT(resolved.notes, ElementsAre(says("middle")));
}

TEST_F(Resolve, KeepsThePointInFocusUnderInversion) {
  EXPECT_NEAR(
      following(portrait(Point{0.8, 0.5}), {{"invert-depth", "true"}}).parameters.focus.depth, 0.2,
      1e-6);
  for (const bool inverted : {false, true}) {
    const Request request = {
        settings_of({{"invert-depth", inverted ? "true" : "false"}}), {}, Point{0.2, 0.5}};
    EXPECT_NEAR(resolve(request, scene_of(photo_, &map_)).parameters.focus.depth,
                inverted ? 0.8 : 0.2, 1e-6);
  }
}

TEST_F(Resolve, ReadsARendersDistancesOnceAndDoesNotRefineThem) {
  for (const char* units : {"auto", "distance"}) {
    // From 1 to 3 metres, so the middle is at (1/2 - 1/3) / (1 - 1/3).
    const pipeline::Resolved resolved =
        following(portrait({}, 1, 2, maps::Origin::kZChannel), {{"depth-units", units}});
    EXPECT_NEAR(resolved.parameters.focus.depth, 0.25, 1e-6) << units;
    EXPECT_EQ(resolved.settings.number("depth-refine"), 0);
  }
}

TEST_F(Resolve, LeavesWhatWasNamedOrMovedFromItsDefault) {
  const pipeline::Scene scene = portrait(Point{0.8, 0.5});
  EXPECT_EQ(following(scene, {}, {"focus", "depth-refine"}).settings, settings::Settings());
  const Values preset = {{"focus", "0.3"}, {"depth-refine", "0.5"}};
  EXPECT_EQ(following(scene, preset).settings, settings_of(preset));
  EXPECT_THAT(following(scene, preset).notes, IsEmpty());
}

TEST_F(Resolve, LeavesTheFocusOfAMapThatTheUserChose) {
  const pipeline::Resolved resolved = following(scene_of(photo_, &map_));
  EXPECT_EQ(resolved.settings, settings::Settings());
  EXPECT_THAT(resolved.notes, IsEmpty());
}

TEST_F(Resolve, FindsAPointOnALayerThatIsSmallerThanItsMap) {
  const Picture layer = noise(sized(40, 30));
  const auto depth = std::make_shared<pipeline::Depth>(*portrait().depth);
  depth->covers = photo_.rect.shifted(-50, -10);
  const pipeline::Resolved resolved = following({layer.source(), depth});
  EXPECT_NEAR(resolved.parameters.focus.depth, 0.7, 0.011);
  EXPECT_THAT(resolved.notes, ElementsAre(says("middle")));
}

TEST_F(Resolve, TakesTheSubjectThatTheCameraFocusedOnUnlessTheLayerLacksIt) {
  // Two slabs, of which the one in the middle is nearer and larger.
  const Picture slabs = paint_map(photo_.rect, [](int x, int) {
    return x > 5 && x < 20 ? 0.4 : x > 40 && x < 70 ? 0.9 : 0;
  });
  const auto depth = pipeline::depth_from_map(as_stored(slabs));
  const auto focus_on = [&](const Source& photo, const char* inverted = "false") {
    return following({photo, depth}, {{"auto-focus", "true"}, {"invert-depth", inverted}})
        .parameters.focus.depth;
  };
  EXPECT_NEAR(focus_on(photo_.source()), 0.9, 0.03);
  depth->camera_focus = {0.12, 0.5};
  EXPECT_NEAR(focus_on(photo_.source()), 0.4, 0.03);
  depth->covers = photo_.rect.shifted(-30, 0);
  EXPECT_NEAR(focus_on(noise(sized(70, 60)).source()), 0.9, 0.03);
  depth->covers.reset();
  depth->camera_focus_value = 0.9F;
  EXPECT_NEAR(focus_on(photo_.source()), 0.9, 0.03);
  EXPECT_NEAR(focus_on(photo_.source(), "true"), 0.1, 0.03);
}

TEST_F(Resolve, KeepsASelectionSharpWhateverWasSetForAMap) {
  const pipeline::Scene scene = {photo_.source(), pipeline::depth_from_selection(as_stored(map_))};
  const pipeline::Parameters parameters =
      following(scene, {{"focus", "0.2"}, {"invert-depth", "true"}, {"depth-units", "distance"}})
          .parameters;
  EXPECT_EQ(parameters.focus, depth::Focus());
  EXPECT_EQ(parameters.map, pipeline::Parameters::Map{maps::DepthUnits::kStored});
}

TEST_F(Resolve, CentresAShapeOnThePoint) {
  const Request request = {settings_of({{"shape", "band"}}), {}, Point{0.25, 0.75}};
  EXPECT_EQ(resolve(request, scene_of(photo_)).parameters.shape,
            (depth::FocusShape{.band = true, .center_x = 0.25, .center_y = 0.75}));
}

TEST_F(Resolve, ContainsABorderThatCannotSpread) {
  pipeline::Scene scene = scene_of(photo_);
  EXPECT_EQ(following(scene, {{"border", "spread"}}).parameters.lens.border, lens::Border::kSpread);
  scene.may_be_transparent = false;
  EXPECT_EQ(following(scene, {{"border", "spread"}}).parameters.lens.border,
            lens::Border::kContain);
}

TEST_F(Resolve, MatchesTheGrainThatIsNotNamedOrWarns) {
  Request request = {settings_of({{"grain", "0.001"}, {"grain-size", "7"}})};
  request.match_grain({"grain-size"});
  const settings::Settings matched = resolve(request, scene_of(photo_)).settings;
  EXPECT_GT(matched.number("grain"), 0.5);
  EXPECT_EQ(matched.number("grain-size"), 7);

  const pipeline::Resolved tiny = resolve(request, scene_of(noise(sized(20, 20))));
  EXPECT_EQ(tiny.settings, request.settings);
  EXPECT_THAT(tiny.notes,
              ElementsAre(testing::AllOf(says("noise"), testing::Field(&Note::is_warning, true))));
}

TEST_F(Resolve, RefusesTextThatDescribesNoLens) {
  EXPECT_THROW(following(scene_of(photo_), {{"kernel", "1,2,3"}}), Error);
}

TEST(PointText, IsTwoShares) {
  EXPECT_EQ(settings::parse_point("0.5, 1"), (Point{0.5, 1}));
  for (const char* text : {"", "0.5", "0.5,", ",0.5", "0.5,2", "-1,0", "nan,0", "0,0,0", "0;1"}) {
    EXPECT_EQ(settings::parse_point(text), std::nullopt) << text;
  }
}

TEST_F(Resolve, SettingsForAnyPhotoFindItsOwnDepthFocusAndGrain) {
  const pipeline::Scene first = portrait(Point{0.9, 0.5});
  const Values by_hand = {
      {"focus", "0.9"}, {"depth-refine", "1"}, {"grain", "0.01"}, {"match-grain", "true"}};
  Request request = {for_any_photo(settings_of(by_hand), first.depth.get())};
  EXPECT_EQ(request.settings.text("depth-source"), "embedded");
  request.follow_the_photo();
  const settings::Settings next = resolve(request, portrait(Point{0.2, 0.5})).settings;
  EXPECT_NEAR(next.number("focus"), 0.2, next.number("focus-range") + 0.01);
  EXPECT_LT(next.number("focus"), 0.6);
  EXPECT_TRUE(request.automatic.contains("grain"));

  const auto selection = pipeline::depth_from_selection(as_stored(map_));
  EXPECT_EQ(for_any_photo({}, selection.get()).text("depth-source"), "auto");
  EXPECT_EQ(pipeline::for_any_photo(settings_of(by_hand), nullptr), settings_of(by_hand));
}

}  // namespace
}  // namespace phasor::test
