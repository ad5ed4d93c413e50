// The preview and the picture of one light must show what OK will give.
#include "ui/preview/renderer.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "engine/maps/color_scale.h"
#include "gegl/maps.h"
#include "image/loops.h"
#include "kernel/outline.h"
#include "pipeline/providers.h"
#include "tests/ui/pictures.h"
#include "ui/controls/disc.h"

namespace phasor::ui {
namespace {

constexpr Size kPictureSize{480, 320};
constexpr Size kQuarter{120, 80};
constexpr Framing kActualSize{kPictureSize, {{100, 300}, {60, 210}}};
constexpr Framing kFitted{kQuarter, {{-10, 130}, {-10, 90}}};
constexpr Framing kFittedWithFocus{kFitted.grid, kFitted.visible, Show::kSharpZone};
constexpr float kRounding = 0.01F;

/// A surface, where it lies.
Ref<GeglBuffer> shown(const Surface& surface) {
  const Babl* format = babl_format("cairo-ARGB32");
  const GeglRectangle area = op::to_gegl(surface.area());
  Ref<GeglBuffer> buffer(gegl_buffer_new(&area, format));
  gegl_buffer_set(buffer.get(), nullptr, 0, format, surface.pixels().data(), GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

Ref<GeglBuffer> part_of(GeglBuffer* buffer, const Rect& rect) {
  const GeglRectangle area = op::to_gegl(rect);
  return Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(buffer, &area));
}

/// How far a frame is from `result`, reduced by GEGL to the frame's scale.
float error_of(const Frame& frame, GeglBuffer* result) {
  const Babl* format = babl_format("RaGaBaA float");
  const Ref<GeglBuffer> light(gegl_buffer_new(gegl_buffer_get_extent(result), format));
  gegl_buffer_copy(result, nullptr, GEGL_ABYSS_NONE, light.get(), nullptr);
  const GeglRectangle area = op::to_gegl(frame.after.area());
  std::vector<float> reduced(4 * frame.after.area().area());
  gegl_buffer_get(light.get(), &area, 1.0 * frame.grid.x / kPictureSize.x, format, reduced.data(),
                  GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  const Ref<GeglBuffer> expected(gegl_buffer_new(&area, format));
  gegl_buffer_set(expected.get(), nullptr, 0, format, reduced.data(), GEGL_AUTO_ROWSTRIDE);
  return difference(shown(frame.after).get(), expected.get());
}

class Rendering : public testing::Test {
 protected:
  Frame proxy(const Values& values, const Framing& framing) {
    return renderer_.proxy(drawable_, settings_of(values), framing);
  }
  Frame exact(const Values& values, const Framing& framing, const StopToken& stop = {}) {
    return renderer_.exact(drawable_, settings_of(values), framing, stop);
  }

  const Ref<GeglBuffer> pixels_ = new_picture(kPictureSize, patches);
  const Ref<GeglBuffer> ramp_ = new_picture(kPictureSize, ramp(kPictureSize.x), "Y' float");
  Drawable drawable_{pixels_.get()};
  Renderer renderer_;
};

TEST_F(Rendering, FollowsAMatteAtAnyZoom) {
  const Ref<GeglBuffer> matte = new_picture(
      kPictureSize,
      [](int x, int) {
        const float coverage = std::clamp((x - 200) / 12.0F, 0.0F, 1.0F);
        return Color{coverage, coverage, coverage, 1};
      },
      "Y' float");
  const Ref<GeglBuffer> pixels = new_picture(kPictureSize, patches, "R'G'B'A u16");
  drawable_ = Drawable(pixels.get());
  drawable_.scene.matte = pipeline::matte_from_map(op::raw_map(matte.get()));
  const Values values = {{"radius", "16"}};
  const Ref<GeglBuffer> result = blurred(pixels.get(), values, nullptr, matte.get());
  EXPECT_LT(error_of(exact(values, kActualSize), result.get()), kRounding);
  const Frame sketch = proxy(values, kFitted);
  EXPECT_LT(error_of(sketch, result.get()),
            0.5 * error_of(sketch, blurred(pixels_.get(), values).get()));
}

TEST_F(Rendering, AtActualSizeIsTheResultAndOnlyWhatIsVisible) {
  const Values values{{"radius", "9"}, {"profile", "ring"}, {"highlight-boost", "0.4"}};
  const Frame frame = proxy(values, kActualSize);
  EXPECT_TRUE(frame.exact);
  EXPECT_EQ(frame.after.area(), kActualSize.visible);
  EXPECT_LT(error_of(frame, blurred(pixels_.get(), values).get()), kRounding);
  const Ref<GeglBuffer> original = part_of(pixels_.get(), kActualSize.visible);
  EXPECT_LT(difference(shown(frame.before).get(), original.get()), kRounding);
}

TEST_F(Rendering, FromAReducedCopyIsCloseToTheResult) {
  for (const Framing& view : {kFitted, kActualSize}) {
    for (const char* radius : {"40", "300"}) {
      const Values values{{"radius", radius}};
      EXPECT_LT(error_of(proxy(values, view), blurred(pixels_.get(), values).get()), 2 * kRounding)
          << radius;
    }
  }
}

TEST_F(Rendering, FindsLightsThatAreSmallerThanAPixelOfThePreview) {
  paint(pixels_.get(), [](int x, int y) {
    const float level = x % 97 < 2 && y % 83 < 2 ? 1 : 0.1F;
    return Color{level, level, level, 1};
  });
  const auto boosted = [](const char* radius) {
    return Values{{"radius", radius}, {"highlight-boost", "1"}};
  };
  const auto error = [&](const Frame& frame, const char* radius) {
    return error_of(frame, blurred(pixels_.get(), boosted(radius)).get());
  };
  const StopSource stopped;
  stopped.request_stop();
  EXPECT_THROW(exact(boosted("28"), kFitted, stopped.token()), Cancelled);
  EXPECT_FALSE(proxy(boosted("28"), kFitted).exact);
  EXPECT_LT(error(exact(boosted("2"), kFitted), "2"), kRounding);

  // After one pause, the lights stay while the radius moves. Each may be half a pixel out of place.
  exact(boosted("28"), kFitted);
  const Frame quick = proxy(boosted("40"), kFitted);
  EXPECT_TRUE(quick.exact);
  const Frame unlit = Renderer().proxy(drawable_, settings_of(boosted("40")), kFitted);
  EXPECT_LT(error(quick, "40"), 0.4 * error(unlit, "40"));
}

/// Clipped lamps with a glow, each smaller than two pixels of the fitted view.
Color night(int x, int y) {
  const float distance = std::hypot(x % 120 - 61.5F, y % 160 - 81.5F);
  const float level = 0.05F + 1.6F / (1 + distance * distance / 16);
  return {std::min(level, 1.F), std::min(0.9F * level, 1.F), std::min(0.7F * level, 1.F), 1};
}

TEST_F(Rendering, ShowsTheDiscsOfLampsAtAnyZoom) {
  const Ref<GeglBuffer> photo = new_picture(kPictureSize, night, "R'G'B'A u8");
  drawable_ = Drawable(photo.get());
  const Values values{{"radius", "32"}, {"lamp-boost", "0.7"}, {"blades", "6"}};
  const Ref<GeglBuffer> result = blurred(photo.get(), values);
  const Ref<GeglBuffer> unlit = blurred(photo.get(), {{"radius", "32"}, {"blades", "6"}});
  for (const Framing& view : {kFitted, Framing{{240, 160}, {{0, 240}, {0, 160}}}, kActualSize}) {
    const Frame frame = proxy(values, view);
    EXPECT_TRUE(frame.exact);
    EXPECT_LT(error_of(frame, result.get()), 0.25 * error_of(frame, unlit.get())) << view.grid.x;
  }
}

TEST_F(Rendering, RefinesLampsAroundAShapeToTheResult) {
  const Ref<GeglBuffer> photo = new_picture(kPictureSize, night, "R'G'B'A u8");
  drawable_ = Drawable(photo.get());
  const Values values{{"radius", "12"}, {"lamp-boost", "1"}, {"shape", "ellipse"}};
  EXPECT_FALSE(proxy(values, kFitted).exact);
  EXPECT_LT(error_of(exact(values, kFitted), blurred(photo.get(), values).get()), kRounding);
}

TEST(Screen, ShowsAColourBetweenLevelsByDitherAndALevelAsItIs) {
  const Surface surface({{3, 19}, {-8, 8}});
  Plane colors(surface.area(), 4);
  for_each_point(colors.rect(), [&](int x, int y) {
    std::ranges::copy(Color{40.3F / 255, 200.0F / 255, 7, 1}, colors.view().at(x, y));
  });
  surface.show(colors.view(), babl_format("R'G'B'A float"), to_srgb_screen);
  double red = 0;
  for (const std::uint32_t pixel : surface.pixels()) {
    red += (pixel >> 16 & 255) / 256.0;
    EXPECT_EQ(pixel & 0xFF00FFFF, 0xFF00C8FF);
  }
  EXPECT_NEAR(red, 40.3, 0.03);
}

TEST_F(Rendering, ReadsAMapAsOkDoes) {
  const Ref<GeglBuffer> map = new_picture({96, 64}, [](int x, int) {
    const auto [red, green, blue] = color_at(maps::ColorScale::kJet, x / 95.F);
    return Color{red, green, blue, 1};
  });
  drawable_.scene.depth = as_map(map.get());
  for (const char* units : {"auto", "stored"}) {
    const Values values{{"radius", "14"}, {"depth-refine", "1"}, {"depth-units", units}};
    EXPECT_LT(error_of(proxy(values, kActualSize), blurred(pixels_.get(), values, map.get()).get()),
              kRounding)
        << units;
  }
}

TEST_F(Rendering, FollowsStrokesByRenderingOnlyWhatTheyChange) {
  drawable_.scene.depth = as_map(ramp_.get());
  const Values values = {{"radius", "12"}, {"focus", "0.8"}, {"lamp-boost", "0.5"}};
  const auto paint_at = [&](const Rect& rect, brush::Mark mark) {
    const auto& so_far = drawable_.scene.strokes;
    const auto strokes =
        std::make_shared<brush::Strokes>(so_far ? *so_far : brush::Strokes(kPictureSize));
    strokes->set(rect, [=](int, int) { return mark; });
    drawable_.scene.strokes = strokes;
  };
  const auto error = [&](const Frame& frame, const Framing& framing) {
    const Frame whole = Renderer().exact(drawable_, settings_of(values), framing);
    return difference(shown(frame.after).get(), shown(whole.after).get());
  };
  for (const Show show : {Show::kPhoto, Show::kDepth, Show::kStrokes}) {
    for (const Size grid : {kPictureSize, Size{360, 240}}) {
      const Framing framing = {grid, rect_of(grid), show};
      drawable_.scene.strokes = nullptr;
      const Frame before = exact(values, framing);
      paint_at({{20, 60}, {30, 60}}, {255, 0});
      EXPECT_GT(error(before, framing), 0.1);
      const Frame quick = proxy(values, framing);
      // Far from the stroke, the exact frame stands.
      EXPECT_EQ(quick.after.at(grid.x - 9, grid.y - 9), before.after.at(grid.x - 9, grid.y - 9));
      EXPECT_EQ(quick.exact, grid == kPictureSize || show == Show::kDepth);
      paint_at({{400, 440}, {30, 60}}, {0, 255});
      proxy(values, framing);
      EXPECT_LT(error(exact(values, framing), framing), kRounding);
      drawable_.scene.strokes = nullptr;
      EXPECT_LT(error(exact(values, framing), framing), kRounding);
    }
  }
}

TEST_F(Rendering, ShowsTheDepthAndTheMatteAsGreys) {
  drawable_.scene.depth = as_map(ramp_.get());
  const auto grey_at = [&](int x, Show show) {
    const Values values = {{"invert-depth", "true"}, {"focus", "0.9"}, {"focus-range", "0.1"}};
    return static_cast<int>(proxy(values, {kFitted.grid, kFitted.visible, show}).after.at(x, 9) &
                            255);
  };
  EXPECT_NEAR(grey_at(30, Show::kDepth), 190, 1);
  EXPECT_EQ(grey_at(10, Show::kMatte), 255);
  EXPECT_EQ(grey_at(60, Show::kMatte), 0);
  drawable_.scene.matte = pipeline::matte_from_map(op::raw_map(ramp_.get()));
  EXPECT_NEAR(grey_at(30, Show::kMatte), 65, 1);
}

TEST_F(Rendering, MixesByTheSelection) {
  drawable_.scene.mask = pipeline::Selection(op::raw_map(ramp_.get())).mask;
  const Ref<GeglBuffer> result =
      mixed(pixels_.get(), blurred(pixels_.get(), {}).get(), ramp_.get());
  EXPECT_LT(error_of(proxy({}, kActualSize), result.get()), kRounding);
}

TEST_F(Rendering, KeepsASelectionSharpWhateverTheFocus) {
  drawable_.scene.depth = pipeline::depth_from_selection(op::raw_map(ramp_.get()));
  EXPECT_LT(error_of(proxy({{"focus", "0.2"}}, kActualSize),
                     blurred(pixels_.get(), {{"focus", "1"}}, ramp_.get()).get()),
            kRounding);
}

TEST_F(Rendering, ShowsASpreadBorderOnlyWhereTheLayerCanGrow) {
  const Values values{{"radius", "20"}, {"border", "spread"}};
  EXPECT_LE(proxy(values, kFitted).after.area().x.begin, -5);
  drawable_.can_grow = false;
  EXPECT_EQ(proxy(values, kFitted).after.area().x.begin, 0);
}

TEST_F(Rendering, TintsWhatIsInFocusAndNothingElse) {
  drawable_.scene.depth = as_map(ramp_.get());
  const Values values{
      {"radius", "50"}, {"focus", "0.25"}, {"focus-range", "0.1"}, {"invert-depth", "true"}};
  const Surface plain = proxy(values, kFitted).after;
  const Surface tinted = proxy(values, kFittedWithFocus).after;
  for (const int x : {80, 90, 100}) EXPECT_NE(tinted.at(x, 0), plain.at(x, 0)) << x;
  for (const int x : {30, 72, 108}) EXPECT_EQ(tinted.at(x, 0), plain.at(x, 0)) << x;
}

TEST_F(Rendering, TintsAnInvertedMapAsItsNegativeOnceBothAreRefined) {
  // Refining gives a doubtful pixel to the nearer side, so it has to know which that is.
  const auto tinted = [&](bool inverted) {
    const Ref<GeglBuffer> map = new_picture(kPictureSize, [inverted](int x, int y) {
      const float near = std::clamp((64 - std::hypot(x - 200.0F, y - 135.0F)) / 4, 0.0F, 1.0F);
      const float level = inverted ? 1 - near : near;
      return Color{level, level, level, 1};
    });
    drawable_.scene.depth = as_map(map.get());
    const Values values{{"depth-refine", "1"}, {"invert-depth", inverted ? "true" : "false"}};
    return shown(proxy(values, {kActualSize.grid, kActualSize.visible, Show::kSharpZone}).after);
  };
  paint(pixels_.get(), [](int, int) { return Color{0.5, 0.5, 0.5, 1}; });
  EXPECT_LT(difference(tinted(true).get(), tinted(false).get()), kRounding);
}

TEST_F(Rendering, TintsAShape) {
  const Values band{{"radius", "50"}, {"shape", "band"}, {"angle", "90"}};
  const Surface plain = proxy(band, kFitted).after;
  const Surface tinted = proxy(band, kFittedWithFocus).after;
  EXPECT_NE(tinted.at(60, 0), plain.at(60, 0));
  EXPECT_EQ(tinted.at(30, 0), plain.at(30, 0));
}

TEST_F(Rendering, ConvertsFromThePicturesColourSpace) {
  const Babl* wide = babl_format_with_space("R'G'B'A float", babl_space("ProPhoto"));
  const Ref<GeglBuffer> picture(gegl_buffer_new(gegl_buffer_get_extent(pixels_.get()), wide));
  paint(picture.get(), [](int, int) { return Color{0.8, 0.3, 0.2, 1}; });
  drawable_ = Drawable(picture.get());
  EXPECT_LT(error_of(proxy({}, kFitted), picture.get()), kRounding);
}

TEST_F(Rendering, LeavesTheMonitorsColoursToTheHost) {
  constexpr std::uint32_t kMarked = 0xFF123456;
  Renderer managed([](const Babl*, const float*, float* shown, int count) {
    for (int i = 0; i < count; ++i)
      std::ranges::copy(Color{0x12 / 255.0F, 0x34 / 255.0F, 0x56 / 255.0F, 1}, shown + 4 * i);
  });
  const Frame frame = managed.proxy(drawable_, {}, kFitted);
  for (const Surface& surface : {frame.before, frame.after}) {
    EXPECT_EQ(surface.pixels().back(), kMarked);
  }
}

Disc disc_of(const Values& values) { return render_disc(aperture_of(settings_of(values))); }

float largest_difference(const Plane& a, const Plane& b) {
  float largest = 0;
  for_each_point(a.rect(), [&](int x, int y) {
    for (int c = 0; c < 4; ++c)
      largest = std::max(largest, std::abs(a.view().at(x, y)[c] - b.view().at(x, y)[c]));
  });
  return largest;
}

TEST(Disc, ShowsEachSettingOfTheAperture) {
  const Disc plain = disc_of({{"blades", "5"}});
  for (const auto& [name, value] : Values{{"blades", "3"},
                                          {"blade-curvature", "-0.5"},
                                          {"outline", std::string(kernel::kHeart)},
                                          {"rotation", "30"},
                                          {"aspect", "2"},
                                          {"cat-eye", "0.8"},
                                          {"fringe", "1"}}) {
    Values values{{"blades", "5"}};
    values[name] = value;
    const Disc changed = disc_of(values);
    EXPECT_GT(largest_difference(changed.picture, plain.picture), 0.2) << name;
    EXPECT_EQ(changed.section, plain.section) << name;
  }
}

TEST(Disc, FitsItsPictureWhateverItsShape) {
  const Plane star = disc_of({{"outline", std::string(kernel::kStar)}, {"aspect", "4"}}).picture;
  const int edge = star.rect().y.begin;
  EXPECT_GT(star.view().at(0, edge / 2)[1], 0.5);
  for (int x = edge; x <= -edge; ++x) EXPECT_LT(star.view().at(x, edge)[1], 0.05) << x;
}

TEST(Disc, IgnoresWhatBelongsToThePicture) {
  EXPECT_EQ(aperture_of(settings_of({{"radius", "3"}, {"grain", "1"}, {"shape", "band"}})),
            settings::Settings());
}

}  // namespace
}  // namespace phasor::ui
