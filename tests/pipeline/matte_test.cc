// Pixels that hold two surfaces: by a matte that is given or found, and along a small map's
// outline.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "tests/pipeline/scenes.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using pipeline::Scene;

const Rect kPortrait = sized(240, 160);

pipeline::Scene with_matte(Scene scene, const Picture& matte) {
  scene.matte = pipeline::matte_from_map(as_stored(matte));
  return scene;
}

Picture blur_of(const Scene& scene, const Values& values, std::optional<Rect> area = {}) {
  Picture result(area.value_or(scene.photo.extent), scene.photo.channels());
  pipeline_for(settings_of(values), scene).render(scene, result.rect, result.sink(), threads(2));
  return result;
}

/// A solid body on the left, from which strands of under a pixel's width reach `length` pixels.
Picture hair(const Rect& rect, int length = 40) {
  return paint_map(rect, [=](int x, int y) {
    if (x < 80) return 1.0;
    const double off = std::abs(std::remainder(y + 0.13 * x, 9));
    return x < 80 + length ? 0.6 * std::max(1 - off, 0.0) : 0;
  });
}

constexpr double kHairColor[] = {0.3, 0.08, 0.02};

Picture hair_over(const Picture& matte, const Picture& behind) {
  return paint(matte.rect, [&](int x, int y, int c) {
    return std::lerp(double{behind(x, y, c)}, kHairColor[c], double{matte(x, y)});
  });
}

Picture flat_wall(const Rect& rect) {
  return paint(rect, [](int, int, int c) { return 0.4 + 0.2 * c; });
}

Picture striped_wall(const Rect& rect) {
  return paint(rect,
               [](int x, int y, int c) { return 0.4 + 0.1 * c + 0.2 * std::sin((x - y) / 4.0); });
}

/// The body alone, `shift` pixels too far right, and `reduction` times too small.
Picture body_map(int shift, double near, double far, int reduction = 1) {
  return paint_map(kPortrait.cells(reduction),
                   [=](int x, int) { return x * reduction < 80 + shift ? near : far; });
}

TEST(Matte, KeepsStrandsOfAnyWidthAtAnyRadius) {
  const Picture matte = hair(kPortrait);
  const Picture photo = hair_over(matte, flat_wall(kPortrait));
  for (const char* radius : {"3", "16", "400"}) {
    for (const char* border : {"contain", "wrap", "panorama"}) {
      const Picture result =
          blur_of(with_matte(scene_of(photo), matte), {{"radius", radius}, {"border", border}});
      EXPECT_LT(difference(result, photo), 0.01) << radius << ' ' << border;
    }
  }
  EXPECT_GT(difference(blur_of(scene_of(photo, &matte), {{"radius", "16"}}), photo), 0.2);
}

TEST(Matte, BlursTheBackgroundBetweenTheStrands) {
  const Picture matte = hair(kPortrait);
  const Picture wall = striped_wall(kPortrait);
  const Picture photo = hair_over(matte, wall);
  const Picture truth = hair_over(matte, blur_of(scene_of(wall), {{"radius", "20"}}));
  const Picture result = blur_of(with_matte(scene_of(photo), matte), {{"radius", "20"}});
  EXPECT_GT(psnr(result, truth), 42);
  EXPECT_LT(psnr(photo, truth), 27);
}

TEST(Matte, GivesHairTheSubjectsDepthWhereTheMapIsWrong) {
  const Picture matte = hair(kPortrait);
  const Picture photo = hair_over(matte, striped_wall(kPortrait));
  const Picture alone = blur_of(with_matte(scene_of(photo), matte), {{"radius", "20"}});
  for (const int shift : {-4, 4}) {
    for (const bool inverted : {false, true}) {
      const Picture map = body_map(shift, inverted ? 0.25 : 0.75, inverted ? 0.75 : 0.25, 2);
      const Values values = {
          {"radius", "40"}, {"focus", "0.75"}, {"invert-depth", inverted ? "true" : "false"}};
      EXPECT_LT(difference(blur_of(with_matte(scene_of(photo, &map), matte), values), alone), 0.01)
          << shift << ' ' << inverted;
    }
  }
}

TEST(Matte, LetsTheSubjectBeOutOfFocusInFrontOrBehind) {
  const Picture matte = hair(kPortrait);
  const Picture wall = striped_wall(kPortrait);
  const Picture photo = hair_over(matte, wall);
  const Picture map = body_map(0, 1, 0);
  const Scene scene = with_matte(scene_of(photo, &map), matte);
  const Picture as_photo = paint(kPortrait, [&](int x, int y, int) { return matte(x, y); });
  const Picture truth = hair_over(blur_of(scene_of(as_photo), {{"radius", "10"}}), wall);
  const Rect beside_body = {{92, 240}, kPortrait.y};
  EXPECT_LT(difference(blur_of(scene, {{"radius", "10"}, {"focus", "0"}}), truth, beside_body),
            0.09);
  EXPECT_GT(difference(photo, truth, beside_body), 0.3);

  // With the matte inverted, the hair is not the subject but is still in front.
  const Picture inverse = paint_map(kPortrait, [&](int x, int y) { return 1 - matte(x, y); });
  EXPECT_LT(difference(blur_of(with_matte(scene_of(photo, &map), inverse),
                               {{"radius", "10"}, {"focus", "0"}}),
                       truth, beside_body),
            0.09);
}

TEST(Matte, LetsALampShineThroughHair) {
  const Picture matte = hair(kPortrait, 100);
  const Picture night = paint(
      kPortrait, [](int x, int y, int) { return std::hypot(x - 130, y - 80) < 5 ? 20 : 0.01; });
  const Picture photo = hair_over(matte, night);
  const Picture truth = hair_over(matte, blur_of(scene_of(night), {{"radius", "24"}}));
  const Picture result = blur_of(with_matte(scene_of(photo), matte), {{"radius", "24"}});
  ASSERT_GT(truth(130, 96, 2), 0.3);
  EXPECT_LT(difference(result, truth, {{100, 160}, {90, 110}}), 0.08);
}

TEST(Matte, ShowsNoSeamsWhereAVeilPassesFromLayerToLayer) {
  const Picture veil = paint_map(kPortrait, [](int, int y) {
    return y < 40 ? 1 : y < 64 ? 0.7 : 0;
  });
  const Picture photo = hair_over(veil, flat_wall(kPortrait));
  for (const double radius : {12, 60}) {
    // Flat at first, so that those cells have layers of their own.
    const Picture map = paint_map(
        kPortrait, [](int x, int y) { return y < 52 ? 0.95 - 0.001 * std::max(x - 70, 0) : 0; });
    const Picture result =
        blur_of(with_matte(scene_of(photo, &map), veil), {{"radius", std::to_string(radius)}});
    for (int x = 20; x < 220; ++x)
      ASSERT_NEAR(result(x, 52, 2), result(x - 1, 52, 2), 0.03) << x << " at " << radius;
  }
}

TEST(Matte, KeepsItsSubjectSharpOutsideABand) {
  const Picture matte = hair(kPortrait);
  const Picture photo = noise(kPortrait);
  const Values band = {{"shape", "band"}, {"size", "0.2"}, {"falloff", "0.1"}};
  const Picture result = blur_of(with_matte(scene_of(photo), matte), band);
  EXPECT_LT(difference(result, photo, {{0, 80}, kPortrait.y}), 1e-5);
  EXPECT_LT(difference(result, blur_of(scene_of(photo), band), {{150, 240}, kPortrait.y}), 1e-5);
}

TEST(Matte, IsAGreyOrACutOut) {
  const Picture matte = hair(kPortrait);
  const Picture photo = noise(kPortrait);
  const Picture expected = blur_of(with_matte(scene_of(photo), matte), {});
  Picture cut_out = photo;
  for_each_pixel(kPortrait, [&](int x, int y) { cut_out(x, y, 3) = matte(x, y); });
  const Picture opaque = paint(kPortrait, [&](int x, int y, int) { return matte(x, y); });
  Picture painted = opaque;
  for_each_pixel({{200, 240}, kPortrait.y}, [&](int x, int y) {
    std::ranges::copy(std::array{1.0F, 1.0F, 1.0F, 0.0F}, &painted(x, y));
  });
  for (const Picture* form : std::initializer_list<const Picture*>{&cut_out, &opaque, &painted})
    EXPECT_EQ(difference(blur_of(with_matte(scene_of(photo), *form), {}), expected), 0);
}

TEST(Matte, ALikelyMistakeGetsAWarning) {
  const Picture photo = noise(kPortrait);
  const auto said = [&](const Picture& matte) {
    std::string text;
    for (const auto& note : resolve({}, with_matte(scene_of(photo), matte)).notes)
      text += note.text;
    return text;
  };
  EXPECT_EQ(said(hair(sized(120, 80))), "");
  EXPECT_THAT(said(hair(sized(160, 240))), testing::HasSubstr("distorted"));
  EXPECT_THAT(said(Picture(kPortrait, 1, 0)), testing::HasSubstr("blank"));
  EXPECT_THAT(said(photo), testing::HasSubstr("mostly grey"));
}

TEST(SmallMap, HasNoOutlineAtTheDepthsBetween) {
  const auto ball = [](double x, double y) {
    return std::clamp(50.5 - std::hypot(x - 120, y - 80), 0.0, 1.0);
  };
  const Picture photo =
      paint(kPortrait, [&](int x, int y, int) { return 0.05 + 0.75 * ball(x + 0.5, y + 0.5); });
  const Picture map = paint_map(kPortrait.cells(5), [&](int x, int y) {
    double sum = 0;
    for_each_pixel(Rect{{x, x + 1}, {y, y + 1}}.scaled(5),
                   [&](int i, int j) { sum += ball(i + 0.5, j + 0.5); });
    return sum / 25;
  });
  const Picture result = blur_of(scene_of(photo, &map), {{"radius", "24"}, {"focus", "0.5"}});
  for (const double radius : {40, 50, 57}) {
    std::vector<float> ring;
    for (int degrees = 0; degrees < 360; ++degrees) {
      const double angle = degrees * std::numbers::pi / 180;
      ring.push_back(result(static_cast<int>(120 + radius * std::cos(angle)),
                            static_cast<int>(80 + radius * std::sin(angle))));
    }
    EXPECT_LT(std::ranges::max(ring) - std::ranges::min(ring), 0.075) << radius;
  }
}

TEST(SmallMap, KeepsItsSlopes) {
  const Picture photo = noise(kPortrait);
  const Picture small =
      paint_map(kPortrait.cells(4), [](int x, int y) { return x / 80.0 + y / 200.0; });
  Picture stretched(kPortrait, 1);
  depth::read_depth({small.rect, small.reader()}, kPortrait, false, stretched.view());
  EXPECT_EQ(
      difference(blur_of(scene_of(photo, &small), {}), blur_of(scene_of(photo, &stretched), {})),
      0);
}

TEST(AutoMatte, FindsHairThatTheMapLacks) {
  const Picture matte = hair(kPortrait, 5);
  const Picture photo = hair_over(matte, flat_wall(kPortrait));
  const Picture map = body_map(0, 1, 0, 8);
  const auto contrast = [](const Picture& picture) {
    std::vector<float> column;
    for (int y = 20; y < 140; ++y) column.push_back(picture(82, y, 2));
    return std::ranges::max(column) - std::ranges::min(column);
  };
  const Scene scene = scene_of(photo, &map);
  EXPECT_GT(contrast(blur_of(scene, {{"auto-matte", "true"}})), 0.5 * contrast(photo));
  EXPECT_LT(contrast(blur_of(scene, {})), 0.2 * contrast(photo));
}

// A large photo has large cells, and most of them are judged by a few of their pixels.
TEST(AutoMatte, FindsOneThinStrandInALargePhoto) {
  const Rect rect = sized(5600, 160);
  const Picture matte =
      paint_map(rect, [](int x, int y) { return x < 320 || (x < 360 && y == 81); });
  // Of one brightness with the hair, and as bright in red.
  const Picture wall = paint(rect, [](int, int, int c) { return std::array{0.3, 0.02, 0.6}[c]; });
  const Picture photo = hair_over(matte, wall);
  const Picture map = paint_map(rect.cells(40), [](int x, int) { return x < 8; });
  const auto strand_by = [&](const char* is_on) {
    return blur_of(scene_of(photo, &map), {{"radius", "30"}, {"auto-matte", is_on}},
                   Rect{{300, 400}, rect.y})(345, 81, 2);
  };
  EXPECT_LT(strand_by("true"), 0.42);  // So far out, a third of its contrast is left.
  EXPECT_GT(strand_by("false"), 0.55);
}

TEST(AutoMatte, MovesARoughOutlineOntoACrispOneAndAddsNoScraps) {
  const Picture matte = hair(kPortrait, 0);
  const Picture wall = striped_wall(kPortrait);
  const Picture photo = hair_over(matte, wall);
  const Picture truth = blur_of(with_matte(scene_of(photo), matte), {});
  for (const int shift : {-1, 0, 2}) {
    const Picture map = body_map(shift, 1, 0);
    Scene scene = scene_of(photo);
    scene.depth = pipeline::depth_from_selection(as_stored(map));
    const double plain = psnr(blur_of(scene, {}), truth);
    EXPECT_GT(psnr(blur_of(scene, {{"auto-matte", "true"}}), truth), shift == 0 ? 55 : plain)
        << shift;
  }
}

TEST(AutoMatte, LeavesSlopesAlone) {
  const Picture photo = noise(kPortrait);
  const Picture floor = paint_map(kPortrait, [](int, int y) { return y / 160.0; });
  const Scene scene = scene_of(photo, &floor);
  EXPECT_EQ(difference(blur_of(scene, {{"auto-matte", "true"}}), blur_of(scene, {})), 0);
}

/// Wide enough for several tiles, with outlines all over.
class AnyOutline : public testing::TestWithParam<const char*> {
 protected:
  const Picture photo_ = noise({{-130, 1120}, {490, 560}});
  const Picture matte_ = paint_map(photo_.rect, [](int x, int y) {
    return std::clamp(3 * std::sin(x / 23.0) * std::cos(y / 17.0), 0.0, 1.0);
  });
  const std::string kind_ = GetParam();
  const Picture map_ = paint_map(kind_ == "small" ? sized(400, 23) : photo_.rect, [](int x, int y) {
    return 0.4 + 0.3 * std::tanh(9 * std::sin(x / 21.0) * std::cos(y / 19.0)) + 0.0002 * x;
  });
  const Values values_ = {{"radius", "14"},
                          {"quality", "draft"},
                          {"focus", "0.7"},
                          {"depth-units", "stored"},
                          {"auto-matte", kind_ == "found" ? "true" : "false"}};

  Scene scene() const {
    const Scene plain = scene_of(photo_, kind_ == "alone" ? nullptr : &map_);
    return kind_ == "alone" || kind_ == "given" ? with_matte(plain, matte_) : plain;
  }
};

TEST_P(AnyOutline, IsTheSameInAnyChunksAndReadsOnlyWhatItSays) {
  const Picture whole = blur_of(scene(), values_);
  const pipeline::Pipeline blur = pipeline_for(settings_of(values_), scene());
  for (const Rect& chunk : cut(photo_.rect, {333, 1000})) {
    const auto within = [](const Rect& allowed, const Picture& picture) -> Access<ConstView> {
      return [allowed, &picture](const Rect& asked, const auto& visit) {
        EXPECT_TRUE(allowed.contains(asked));
        picture.reader()(asked, visit);
      };
    };
    Scene watched = scene();
    watched.photo.read = within(blur.photo_for(chunk), photo_);
    if (watched.matte) {
      watched.matte = std::make_shared<pipeline::Matte>(
          pipeline::Matte{{matte_.rect, within(blur.matte_for(chunk), matte_)}});
    }
    if (watched.depth && map_.rect == photo_.rect)
      watched.depth = pipeline::depth_from_map({map_.rect, within(blur.map_for(chunk), map_)});
    EXPECT_LT(difference(blur_of(watched, values_, chunk), whole), 1e-5);
  }
}

TEST_P(AnyOutline, IsTheSameInChunksAtALargeRadiusAndPastTheBorder) {
  for (const char* border : {"wrap", "spread"}) {
    Values values = values_;
    values["radius"] = border == std::string("wrap") ? "40" : "330";
    values["border"] = border;
    values["grain"] = "0.1";
    const Rect chunk = {{-150, -60}, {480, 520}};
    const Rect wider = {{-150, 700}, {470, 560}};
    EXPECT_LT(difference(blur_of(scene(), values, chunk), blur_of(scene(), values, wider)), 1e-4)
        << border;
  }
}

INSTANTIATE_TEST_SUITE_P(By, AnyOutline, testing::Values("small", "alone", "given", "found"));

}  // namespace
}  // namespace phasor::test
