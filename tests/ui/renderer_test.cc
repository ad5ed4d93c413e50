// The preview and the picture of one light must show what OK will give.
#include "ui/preview/renderer.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "engine/maps/color_scale.h"
#include "kernel/outline.h"
#include "tests/ui/pictures.h"
#include "ui/controls/disc.h"

namespace phasor::ui {
namespace {

constexpr Size kPictureSize{480, 320};
constexpr Size kQuarter{120, 80};
constexpr View kActualSize{kPictureSize, {100, 60, 200, 150}};
constexpr View kFitted{kQuarter, {-10, -10, 140, 100}};
constexpr float kRounding = 0.01F;

/// A surface of a frame, where it lies.
Ref<GeglBuffer> shown(const Frame& frame, const Surface& surface) {
  const Babl* format = babl_format("cairo-ARGB32");
  Ref<GeglBuffer> buffer(gegl_buffer_new(&frame.area, format));
  gegl_buffer_set(buffer.get(), nullptr, 0, format, cairo_image_surface_get_data(surface.get()),
                  GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

/// How far a frame is from `result`, reduced by GEGL to the frame's scale.
float error_of(const Frame& frame, GeglBuffer* result) {
  const Babl* format = babl_format("RaGaBaA float");
  const Ref<GeglBuffer> light(gegl_buffer_new(gegl_buffer_get_extent(result), format));
  gegl_buffer_copy(result, nullptr, GEGL_ABYSS_NONE, light.get(), nullptr);
  Raster reduced(frame.area, 4);
  gegl_buffer_get(light.get(), &frame.area, 1.0 * frame.grid.width / kPictureSize.width, format,
                  reduced.values.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  const Ref<GeglBuffer> expected(gegl_buffer_new(&frame.area, format));
  gegl_buffer_set(expected.get(), nullptr, 0, format, reduced.values.data(), GEGL_AUTO_ROWSTRIDE);
  return difference(shown(frame, frame.after).get(), expected.get());
}

class Rendering : public testing::Test {
 protected:
  Order order(const Values& values, GeglBuffer* depth = nullptr) const {
    return make_order(subject_, settings_of(values), depth);
  }

  const Ref<GeglBuffer> pixels_ = new_picture(kPictureSize, patches);
  const Ref<GeglBuffer> ramp_ = new_picture(kPictureSize, ramp(kPictureSize.width), "Y' float");
  Subject subject_{pixels_.get()};
  Renderer renderer_;
};

TEST_F(Rendering, AtActualSizeIsTheResultAndOnlyWhatIsVisible) {
  const Values values{{"radius", "9"}, {"profile", "ring"}, {"highlight-boost", "0.4"}};
  const Frame frame = renderer_.sketch(order(values), kActualSize);
  EXPECT_TRUE(frame.exact);
  EXPECT_TRUE(gegl_rectangle_equal(&frame.area, &kActualSize.visible));
  EXPECT_LT(error_of(frame, blurred(pixels_.get(), values).get()), kRounding);
  const Ref<GeglBuffer> original(gegl_buffer_create_sub_buffer(pixels_.get(), &frame.area));
  EXPECT_LT(difference(shown(frame, frame.before).get(), original.get()), kRounding);
}

TEST_F(Rendering, FromAReducedCopyIsCloseToTheResult) {
  for (const View& view : {kFitted, kActualSize}) {
    for (const char* radius : {"40", "300"}) {
      const Values values{{"radius", radius}};
      EXPECT_LT(
          error_of(renderer_.sketch(order(values), view), blurred(pixels_.get(), values).get()),
          2 * kRounding)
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
  EXPECT_FALSE(renderer_.exact(order(boosted("28")), kFitted, [] { return false; }));
  EXPECT_FALSE(renderer_.sketch(order(boosted("28")), kFitted).exact);
  EXPECT_LT(error(renderer_.exact(order(boosted("2")), kFitted, always).value(), "2"), kRounding);

  // After one pause, the lights stay while the radius moves. Each may be half a pixel out of place.
  renderer_.exact(order(boosted("28")), kFitted, always);
  const Frame sketch = renderer_.sketch(order(boosted("40")), kFitted);
  EXPECT_TRUE(sketch.exact);
  const Frame unlit = Renderer().sketch(order(boosted("40")), kFitted);
  EXPECT_LT(error(sketch, "40"), 0.4 * error(unlit, "40"));
}

/// Clipped lamps with a glow, each smaller than two pixels of the fitted view.
Color night(int x, int y) {
  const float distance = std::hypot(x % 120 - 61.5F, y % 160 - 81.5F);
  const float level = 0.05F + 1.6F / (1 + distance * distance / 16);
  return {std::min(level, 1.F), std::min(0.9F * level, 1.F), std::min(0.7F * level, 1.F), 1};
}

TEST_F(Rendering, ShowsTheDiscsOfLampsAtAnyZoom) {
  const Ref<GeglBuffer> photo = new_picture(kPictureSize, night, "R'G'B'A u8");
  subject_.pixels = photo.get();
  const Values values{{"radius", "32"}, {"lamp-boost", "0.7"}, {"blades", "6"}};
  const Ref<GeglBuffer> result = blurred(photo.get(), values);
  const Ref<GeglBuffer> unlit = blurred(photo.get(), {{"radius", "32"}, {"blades", "6"}});
  for (const View& view : {kFitted, View{{240, 160}, {0, 0, 240, 160}}, kActualSize}) {
    const Frame frame = renderer_.sketch(order(values), view);
    EXPECT_TRUE(frame.exact);
    EXPECT_LT(error_of(frame, result.get()), 0.25 * error_of(frame, unlit.get()))
        << view.grid.width;
  }
}

TEST_F(Rendering, RefinesLampsAroundAShapeToTheResult) {
  const Ref<GeglBuffer> photo = new_picture(kPictureSize, night, "R'G'B'A u8");
  subject_.pixels = photo.get();
  const Values values{{"radius", "12"}, {"lamp-boost", "1"}, {"shape", "ellipse"}};
  EXPECT_FALSE(renderer_.sketch(order(values), kFitted).exact);
  EXPECT_LT(error_of(renderer_.exact(order(values), kFitted, always).value(),
                     blurred(photo.get(), values).get()),
            kRounding);
}

TEST_F(Rendering, ReadsAMapAsOkDoes) {
  const Ref<GeglBuffer> map = new_picture({96, 64}, [](int x, int) {
    const auto [red, green, blue] = color_at(maps::ColorScale::kJet, x / 95.F);
    return Color{red, green, blue, 1};
  });
  for (const char* units : {"auto", "stored"}) {
    const Values values{{"radius", "14"}, {"depth-refine", "1"}, {"depth-units", units}};
    EXPECT_LT(error_of(renderer_.sketch(order(values, map.get()), kActualSize),
                       blurred(pixels_.get(), values, map.get()).get()),
              kRounding)
        << units;
  }
}

TEST_F(Rendering, ShowsANewEffectOnEarlierOnesAndAMergedBlurWithoutThem) {
  const Ref<GeglBuffer> affected = new_picture(kPictureSize, night);
  Host host{"Photo", subject_, {}, Output::kEither};
  host.with_effects = Subject{affected.get()};
  for (const bool merge : {false, true}) {
    const Frame frame =
        renderer_.sketch(order_for(host, {.settings = {}, .merge = merge}), kActualSize);
    EXPECT_LT(error_of(frame, blurred((merge ? pixels_ : affected).get(), {}).get()), kRounding);
  }
}

TEST_F(Rendering, CropsOnlyALayersFirstEffectToTheSelection) {
  const Ref<GeglBuffer> all = new_picture(
      kPictureSize,
      [](int, int) {
        return Color{1, 1, 1, 1};
      },
      "Y float");
  subject_ = {pixels_.get(), all.get(), kActualSize.visible};
  const Ref<GeglBuffer> part(gegl_buffer_create_sub_buffer(pixels_.get(), &subject_.selected));
  for (const bool first : {true, false}) {
    subject_.effect_is_cropped = first;
    const Frame frame = renderer_.sketch(make_order(subject_, {}, nullptr, true), kActualSize);
    EXPECT_LT(error_of(frame, blurred((first ? part : pixels_).get(), {}).get()), kRounding);
  }
}

TEST_F(Rendering, MixesByTheSelection) {
  subject_ = {pixels_.get(), ramp_.get(), *gegl_buffer_get_extent(ramp_.get())};
  const Ref<GeglBuffer> result =
      mixed(pixels_.get(), blurred(pixels_.get(), {}).get(), ramp_.get());
  EXPECT_LT(error_of(renderer_.sketch(order({}), kActualSize), result.get()), kRounding);
}

TEST_F(Rendering, KeepsASelectionSharpWhateverTheFocus) {
  subject_ = {pixels_.get(), ramp_.get(), *gegl_buffer_get_extent(ramp_.get())};
  const Frame frame = renderer_.sketch(order({{"focus", "0.2"}}, ramp_.get()), kActualSize);
  EXPECT_LT(error_of(frame, blurred(pixels_.get(), {{"focus", "1"}}, ramp_.get()).get()),
            kRounding);
}

TEST_F(Rendering, ShowsASpreadBorderOnlyWhereTheLayerCanGrow) {
  const Values values{{"radius", "20"}, {"border", "spread"}};
  EXPECT_EQ(renderer_.sketch(order(values), kFitted).area.x, 0);
  subject_.can_grow = true;
  EXPECT_LE(renderer_.sketch(order(values), kFitted).area.x, -5);
}

TEST_F(Rendering, TintsWhatIsInFocusAndNothingElse) {
  const Order focused =
      order({{"radius", "50"}, {"focus", "0.25"}, {"focus-range", "0.1"}, {"invert-depth", "true"}},
            ramp_.get());
  const Frame plain = renderer_.sketch(focused, kFitted);
  const Frame tinted = renderer_.sketch(focused, {kFitted.grid, kFitted.visible, true});
  const auto pixel = [](const Frame& frame, int x) { return pixels_of(frame.after)[x]; };
  for (const int x : {80, 90, 100}) EXPECT_NE(pixel(tinted, x), pixel(plain, x)) << x;
  for (const int x : {30, 72, 108}) EXPECT_EQ(pixel(tinted, x), pixel(plain, x)) << x;
}

TEST_F(Rendering, TintsAShape) {
  const Order band = order({{"radius", "50"}, {"shape", "band"}, {"angle", "90"}});
  const Frame plain = renderer_.sketch(band, kFitted);
  const Frame tinted = renderer_.sketch(band, {kFitted.grid, kFitted.visible, true});
  EXPECT_NE(pixels_of(tinted.after)[60], pixels_of(plain.after)[60]);
  EXPECT_EQ(pixels_of(tinted.after)[30], pixels_of(plain.after)[30]);
}

TEST_F(Rendering, ConvertsFromThePicturesColourSpace) {
  const Babl* wide = babl_format_with_space("R'G'B'A float", babl_space("ProPhoto"));
  const Ref<GeglBuffer> picture(gegl_buffer_new(gegl_buffer_get_extent(pixels_.get()), wide));
  paint(picture.get(), [](int, int) { return Color{0.8, 0.3, 0.2, 1}; });
  subject_.pixels = picture.get();
  EXPECT_LT(error_of(renderer_.sketch(order({}), kFitted), picture.get()), kRounding);
}

TEST_F(Rendering, LeavesTheMonitorsColoursToTheHost) {
  constexpr std::uint32_t kMarked = 0xFF123456;
  Renderer managed([](const Babl*, const float*, std::span<std::uint32_t> screen) {
    std::ranges::fill(screen, std::uint32_t{kMarked});
  });
  const Frame frame = managed.sketch(order({}), kFitted);
  for (const Surface& surface : {frame.before, frame.after}) {
    EXPECT_EQ(pixels_of(surface).back(), kMarked);
  }
}

Disc disc_of(const Values& values) { return render_disc(aperture_of(settings_of(values))); }

float largest_difference(const Raster& a, const Raster& b) {
  float largest = 0;
  for (std::size_t i = 0; i < a.values.size(); ++i) {
    largest = std::max(largest, std::abs(a.values[i] - b.values.at(i)));
  }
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
  const Raster star = disc_of({{"outline", std::string(kernel::kStar)}, {"aspect", "4"}}).picture;
  const int edge = star.area.y;
  EXPECT_GT(star.at(0, edge / 2)[1], 0.5);
  for (int x = edge; x <= -edge; ++x) EXPECT_LT(star.at(x, edge)[1], 0.05) << x;
}

TEST(Disc, IgnoresWhatBelongsToThePicture) {
  EXPECT_EQ(aperture_of(settings_of({{"radius", "3"}, {"grain", "1"}, {"shape", "band"}})),
            settings::Settings());
}

}  // namespace
}  // namespace phasor::ui
