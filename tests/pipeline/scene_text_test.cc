// The text that holds a scene in a layer effect.
#include "pipeline/stored/scene_text.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <random>

#include "image/error.h"
#include "tests/fuzz/targets.h"
#include "tests/pipeline/scenes.h"

namespace phasor::test {
namespace {

using pipeline::Depth;
using pipeline::format_scene;
using pipeline::Matte;
using pipeline::parse_scene;
using pipeline::Scene;
using pipeline::StoredScene;
using testing::HasSubstr;

constexpr auto kAuto = maps::DepthUnits::kAuto;

auto refusal(const char* words) { return testing::ThrowsMessage<Error>(HasSubstr(words)); }

/// A scene with every part. The fixture holds this very one.
class StoredText : public testing::Test {
 protected:
  StoredText() {
    const auto own = std::make_shared<files::EmbeddedDepth>();
    own->size = depths_.rect.size();
    own->values = depths_.values;
    own->focus = {0.25, 0.75};
    own->focus_value = 0.5;
    own->matte = hair_.values;
    own->matte_size = hair_.rect.size();
    scene_.depth = pipeline::depth_from_photo(own, sized(120, 80).shifted(-20, -10));
    scene_.matte = std::make_shared<Matte>(
        Matte{.coverage = {hair_.rect, hair_.reader()}, .is_selection = true});
    scene_.mask =
        std::make_shared<Matte>(Matte{{hair_.rect, hair_.reader()}, sized(60, 40).shifted(10, 6)});
    const auto strokes = std::make_shared<brush::Strokes>(photo_.rect.size());
    strokes->set({{60, 80}, {20, 30}}, [](int x, int y) {
      return brush::Mark{static_cast<std::uint8_t>(3 * x), static_cast<std::uint8_t>(y)};
    });
    scene_.strokes = strokes;
  }

  void expect_all_of_it(const StoredScene& stored) const {
    EXPECT_EQ(stored.picture, photo_.rect.size());
    const Depth& depth = *stored.depth;
    EXPECT_TRUE(depth.is_coarse());
    EXPECT_LT(difference(depths_of(depth.decoded(kAuto)), depths_), 1e-5);
    EXPECT_EQ(depth.covers, scene_.depth->covers);
    EXPECT_EQ(depth.camera_focus, (Point{0.25, 0.75}));
    EXPECT_EQ(depth.camera_focus_value, 0.5);
    for (const auto& matte : {depth.matte, stored.matte, stored.mask})
      EXPECT_EQ(depths_of(matte->coverage).values, hair_.values);
    EXPECT_EQ(depth.matte->covers, depth.covers);
    EXPECT_TRUE(stored.matte->is_selection);
    EXPECT_EQ(stored.mask->covers, scene_.mask->covers);
    for_each_pixel(photo_.rect, [&](int x, int y) {
      ASSERT_EQ(stored.strokes->at(x, y), scene_.strokes->at(x, y));
    });
  }

  std::string text() const { return format_scene(scene_, kAuto).text; }

  const Picture photo_ = noise(sized(96, 60));
  const Picture depths_ =
      paint_map(sized(24, 16), [](int x, int y) { return (x * x + 7 * y) % 401 / 400.0; });
  const Picture hair_ =
      paint_map(sized(30, 20), [](int x, int y) { return (9 * x + 31 * y) % 256 / 255.0F; });
  Scene scene_ = scene_of(photo_);
};

TEST_F(StoredText, HoldsAllOfASceneHoweverItIsWrapped) {
  std::string wrapped = text();
  for (std::size_t at = 0; at < wrapped.size(); at += 70) wrapped.insert(at, "\r\n  ");
  expect_all_of_it(parse_scene(wrapped));
}

TEST_F(StoredText, OpensAsTheFirstVersionWroteIt) {
  std::string fixture;
  ASSERT_TRUE(std::getline(std::ifstream(PHASOR_FIXTURES "/scene.txt"), fixture));
  expect_all_of_it(parse_scene(fixture));
}

TEST_F(StoredText, KeepsTheKindOfDepthAndHowItWasRead) {
  const Picture metres = paint_map(photo_.rect, [](int x, int) { return 2 + x; });
  for (const Depth::Kind kind :
       {Depth::Kind::kMap, Depth::Kind::kEmbedded, Depth::Kind::kEstimated}) {
    const auto depth = pipeline::depth_from_map(as_stored(metres, maps::Origin::kRenderer));
    depth->kind = kind;
    const auto units = maps::DepthUnits::kDistance;
    const StoredScene stored = parse_scene(format_scene({photo_.source(), depth}, units).text);
    EXPECT_EQ(stored.depth->kind, kind);
    EXPECT_FALSE(stored.depth->is_coarse());
    EXPECT_LT(difference(depths_of(stored.depth->decoded(kAuto)), depths_of(depth->decoded(units))),
              1e-5);
  }
}

TEST_F(StoredText, FollowsAPictureThatWasScaled) {
  const StoredScene stored = parse_scene(text());
  Scene half;
  half.photo.extent = sized(48, 30).shifted(100, 0);
  half = stored.laid_on(half);
  EXPECT_EQ(half.place_of(half.depth->matte->covers), sized(60, 40).shifted(90, -5));
  EXPECT_EQ(stored.scaled_to({48, 30}, {}).number("radius"), 5);
  EXPECT_EQ(stored.scaled_to({48, 30}, settings_of({{"radius-units", "percent"}})).number("radius"),
            10);
}

TEST_F(StoredText, IsReducedUntilItFits) {
  std::mt19937 random(1);
  const Picture rough = paint_map(sized(2400, 1400), [&](int x, int) {
    return (x < 1200 ? 0.2 : 0.7) + static_cast<double>(random() % 1000) / 10'000;
  });
  Scene scene = {{.extent = sized(6000, 4000), .read = {}},
                 pipeline::depth_from_map(as_stored(rough))};
  const auto [written, is_reduced] = format_scene(scene, kAuto);
  EXPECT_TRUE(is_reduced);
  EXPECT_LE(written.size(), 2'400'000);
  const depth::DepthMap map = parse_scene(written).depth->decoded(kAuto);
  EXPECT_EQ(map.extent, sized(1200, 700));
  EXPECT_NEAR(maps::depth_at(map, {0.48, 0.5}), 0.25, 0.01);
  EXPECT_NEAR(maps::depth_at(map, {0.52, 0.5}), 0.75, 0.01);
  EXPECT_LT(pipeline::longest_scene_text({30'000, 30'000}), 16 << 20);
}

TEST_F(StoredText, IsRefusedWithItsCause) {
  const auto parse_checked = [](const std::string& fields) {
    parse_scene(pipeline::with_check("phasor-scene=1;" + fields));
  };
  EXPECT_THAT([] { parse_scene("radius = 3"); }, refusal("not the text of a scene"));
  EXPECT_THAT([] { parse_scene("phasor-scene=2;"); }, refusal("newer Phasor"));
  EXPECT_THAT([&] { parse_scene(text().substr(0, 300)); }, refusal("cut short"));
  EXPECT_THAT([&] { parse_checked("picture=0,5;"); }, refusal("no pixels"));
  EXPECT_THAT([&] { parse_checked("picture=5,5;picture=5,5;"); }, refusal("or two"));
  EXPECT_THAT([&] { parse_checked("picture=5,5;lens=1;"); }, refusal("\"lens\" is unknown"));
  EXPECT_THAT([&] { parse_checked("picture=5,5;mask=99999,99999,255:;"); }, refusal("range"));
  EXPECT_THAT([&] { parse_checked("picture=5,5;mask=9,9,255:eJwDAAAAAAE=;"); }, refusal("unpack"));
  EXPECT_THAT([&] { parse_checked("picture=5,5;mask=9,9,255;"); }, refusal("unpack"));
}

TEST_F(StoredText, NoticesEveryChangedByteAndSurvivesItUnderARightCheck) {
  const std::string sound = text();
  std::mt19937 random(3);
  for (std::size_t at = 0; at < sound.size(); ++at) {
    std::string damaged = sound;
    damaged[at] = "0199-,;:=eA"[random() % 11];
    if (damaged == sound) continue;
    EXPECT_THROW(parse_scene(damaged), Error) << at;
    EXPECT_EQ(fuzz::scene(damaged), "") << damaged;
  }
}

TEST_F(StoredText, KeepsDiscsWithOrWithoutPaint) {
  for (brush::Strokes strokes : {*scene_.strokes, brush::Strokes(photo_.rect.size())}) {
    strokes.discs = {{{0.25, 1.0 / 3}, 0.02}, {{1, 0}, 0, {1e-4F, 0.3F, 0}}};
    scene_.strokes = std::make_shared<brush::Strokes>(strokes);
    const StoredScene stored = parse_scene(text());
    EXPECT_EQ(stored.strokes->discs, strokes.discs);
    EXPECT_EQ(stored.strokes->has_paint(), strokes.has_paint());
  }
  for (const std::string discs : {"0.5,0.5,0.1", "0.5,2,0.1,0,0,0", "0.5,0.5,0,nan,0,0"}) {
    EXPECT_THAT(
        [&] {
          parse_scene(pipeline::with_check("phasor-scene=1;picture=9,9;discs=" + discs + ";"));
        },
        refusal("discs"));
  }
}

}  // namespace
}  // namespace phasor::test
