// Layer effects, which only GIMP 3 has.
#include <gtest/gtest.h>

#include "gegl/names.h"
#include "gegl/properties.h"
#include "plugin/effects.h"
#include "tests/plugin/expect.h"
#include "tests/plugin/gimp3/gegl_effects.h"
#include "tests/plugin/sitting.h"

namespace phasor::plugin {
namespace {

// No value is a default, so that none can be lost unnoticed.
const ui::Values kEveryProperty{
    {"radius", "7.5"},     {"quality", "high"},         {"components", "9"},
    {"profile", "custom"}, {"profile-amount", "0.25"},  {"curve", "0.2,0.3,1"},
    {"aspect", "1.5"},     {"highlight-boost", "0.25"}, {"highlight-threshold", "0.75"},
    {"border", "wrap"}};

// XCF keeps numbers as floats, which hold these exactly.
const ui::Values kBand{{"radius", "9"},      {"shape", "band"},  {"center-x", "0.25"},
                       {"center-y", "0.75"}, {"size", "0.125"},  {"angle", "20"},
                       {"falloff", "0.5"},   {"stretch", "1.5"}, {"highlight-threshold", "0.75"}};
const ui::Values kNearFocus{{"radius", "8"}, {"focus", "0.75"}};
constexpr GeglRectangle kOffCentre{31, 17, 96, 60};

const ui::Painter kStripes = [](int x, int y) {
  return ui::Color{x / 3 % 2 * 1.F, y / 3 % 2 * 1.F, 0, 1};
};

/// Opens a file whose only layer holds ui::patches under an effect.
void expect_effect_in(const char* path, const char* operation, const ui::Values& values) {
  const Ref<GFile> file(g_file_new_for_path(path));
  GimpImage* image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, file.get());
  ASSERT_NE(image, nullptr);
  const Item layer = top_layers(image).at(0);
  const Owned<GimpDrawableFilter*> effects(gimp_drawable_get_filters(layer));
  ASSERT_NE(*effects, nullptr);
  EXPECT_STREQ(Owned<char>(gimp_drawable_filter_get_operation_name(*effects)).get(), operation);

  EXPECT_EQ(op::read_settings(G_OBJECT(gimp_drawable_filter_get_config(*effects))),
            ui::settings_of(values));
  const Ref<GeglBuffer> original = ui::new_picture(Document::kSize, ui::patches, "R'G'B'A u8");
  EXPECT_LT(ui::difference(pixels_of(layer).get(), original.get()), kRounding);
  EXPECT_LT(ui::difference(visible_pixels(image).get(), ui::blurred(original.get(), values).get()),
            kRounding);
  gimp_image_delete(image);
}

TEST(Effect, SurvivesSavingAndOpening) {
  for (const auto& [operation, values] :
       {std::pair{op::kBokeh, kEveryProperty}, {op::kFocusBlur, kBand}}) {
    const Document document;
    expect_success(document.add_layer(), blur(values, "effect"));
    save(document.image(), "effect.xcf");
    expect_effect_in("effect.xcf", operation, values);
  }
}

TEST(Effect, OpensAsTheFirstVersionSavedIt) {
  expect_effect_in(PHASOR_FIXTURES "/effect.xcf", op::kBokeh, kEveryProperty);
}

TEST(Effect, WithAShapeOpensAsItsFirstVersionSavedIt) {
  ui::Values values{{"blades", "5"},     {"blade-curvature", "0.25"}, {"rotation", "15"},
                    {"cat-eye", "0.25"}, {"fringe", "0.5"},           {"lamp-boost", "0.5"},
                    {"grain", "0.25"},   {"grain-size", "2"},         {"grain-color", "0.5"},
                    {"seed", "7"}};
  values.insert(kEveryProperty.begin(), kEveryProperty.end());
  values.insert(kBand.begin(), kBand.end());  // But for what is there already, such as the radius.
  expect_effect_in(PHASOR_FIXTURES "/focus-effect.xcf", op::kFocusBlur, values);
}

TEST(Effect, IsHowAGroupIsBlurred) {
  const Document document;
  const Item layer = document.add_layer();
  const Item group = document.group(layer);
  expect_refusal(group, bokeh({}), GIMP_PDB_CALLING_ERROR, "group");
  ASSERT_EQ(call(kBokehProcedure, group, {}, kNoItem, GIMP_RUN_WITH_LAST_VALS).status,
            GIMP_PDB_SUCCESS);
  EXPECT_LT(ui::difference(visible_pixels(document.image()).get(),
                           ui::blurred(pixels_of(layer).get(), {}).get()),
            kRounding);
}

TEST(Effect, IsRefusedOnMasksAndChannels) {
  const Document document;
  const Item layer = document.add_layer();
  const Item mask = gimp_layer_create_mask(layer, GIMP_ADD_MASK_COPY);
  gimp_layer_add_mask(layer, mask);
  for (const Item drawable : {mask, Item(gimp_selection_save(document.image()))}) {
    expect_refusal(drawable, blur({}, "effect"), GIMP_PDB_EXECUTION_ERROR, "and a layer");
  }
}

TEST(Effect, IsPreviewedOnEarlierOnesAndAMergedBlurWithoutThem) {
  const Document document;
  const Item layer = document.add_layer();
  expect_success(layer, blur({}, "effect"));
  const Question question(layer);
  const auto previewed = [&](ui::Output output) {
    return ui::copy_of(question.host().drawable(output).pixels);
  };
  EXPECT_EQ(ui::difference(previewed(ui::Output::kMerged).get(), pixels_of(layer).get()), 0);
  EXPECT_GT(ui::difference(previewed(ui::Output::kEffect).get(), pixels_of(layer).get()), 0.1);
}

TEST(Effect, IsWhatThePreviewPromises) {
  enum Earlier { kNone, kShown, kSwitchedOff };
  for (const Earlier earlier : {kNone, kShown, kSwitchedOff}) {
    for (const bool selected : {false, true}) {
      for (const ui::Values& values : {ui::Values(), kBand}) {
        SCOPED_TRACE(testing::Message() << "earlier effect " << earlier << ", selection "
                                        << selected << ", " << lines_of(values));
        const Document document({140, 100});
        const Item layer = document.add_layer(ui::patches, kOffCentre);
        if (earlier != kNone) {
          gimp_drawable_filter_set_visible(add_gegl_effect(layer, "gegl:invert-gamma"),
                                           earlier == kShown);
        }
        if (selected) document.select({50, 5, 45, 50});
        Sitting sitting(layer);
        sitting.choices = {ui::settings_of(values)};
        sitting.confirm(2 * kRounding);  // The earlier effects are rounded for the preview, too.
      }
    }
  }
}

TEST(Effect, OfAScriptLaysItsShapeOutInTheSelectionsBounds) {
  const Document document;
  const Item layer = document.add_layer();
  constexpr GeglRectangle kSelected{20, 10, 60, 40};
  document.select(kSelected);
  const Ref<GeglBuffer> part = shown_at(document.image(), kSelected);
  expect_success(layer, blur(kBand, "effect"));
  EXPECT_LT(ui::difference(shown_at(document.image(), kSelected).get(),
                           ui::blurred(part.get(), kBand).get()),
            kRounding);
}

TEST(Effect, KeepsItsBandInPlaceAboveADropShadowAlsoOnceScaled) {
  for (const bool in_group : {false, true}) {
    const Document document({200, 160});
    const Item layer = document.add_layer(kStripes, kOffCentre);
    const Item blurred = in_group ? document.group(layer) : layer;
    add_gegl_effect(blurred, "gegl:dropshadow");
    Sitting sitting(blurred);
    sitting.choices = {ui::settings_of(kBand)};
    sitting.confirm(3 * kRounding);

    gimp_image_scale(document.image(), 400, 320);
    // GIMP has cut the shadow off, which shows along the edges.
    expect_canvas_as_previewed(blurred, rect_of({192, 120}).grown({-12, -12}));
  }
}

TEST(Effect, OnAPassThroughGroupIsPreviewedWithWhatLiesBelow) {
  for (const GeglRectangle& place : {GeglRectangle{0, 0, 140, 100}, kOffCentre}) {
    for (const bool is_nested : {false, true}) {
      SCOPED_TRACE(testing::Message() << place.x << (is_nested ? ", nested" : ""));
      const Document document({140, 100});
      document.add_layer(kStripes);
      const Item backdrop = document.add_layer();
      const Item group = document.group(document.add_layer(
          [](int x, int) {
            return ui::Color{1, 1, 0, x % 20 < 6 ? 1.F : 0.F};
          },
          place));
      gimp_layer_set_mode(group, GIMP_LAYER_MODE_PASS_THROUGH);
      if (is_nested) {
        const Item outer = document.group(backdrop);
        gimp_image_reorder_item(document.image(), group, outer, 0);
        paint(backdrop, kStripes);
      }
      Sitting sitting(group);
      sitting.choices = {ui::settings_of(kBand)};
      sitting.confirm(2 * kRounding);
    }
  }
}

TEST(Effect, ThatPaintsBeyondTheLayerIsPreviewedWhole) {
  const Document document({200, 160});
  const Item layer = document.add_layer(ui::patches, kOffCentre);
  add_gegl_effect(layer, "gegl:dropshadow");
  const Ref<GeglBuffer> copy = copy_with_effects(layer, Overflow::kKeep);
  GeglRectangle area = *gegl_buffer_get_extent(copy.get());
  EXPECT_GT(area.width, kOffCentre.width + 20);
  area.x += kOffCentre.x;
  area.y += kOffCentre.y;
  EXPECT_LT(ui::difference(shown_at(document.image(), area).get(), copy.get()), kRounding);
}

TEST(Effect, StaysOnTopOfAMergedBlur) {
  const Document document;
  const Item layer = document.add_layer();
  add_gegl_effect(layer, "gegl:invert-gamma");
  expect_result(layer, bokeh({}), ui::blurred(pixels_of(layer).get(), {}).get());
  EXPECT_TRUE(has_effects(layer));
}

/// Blurs a new layer by `map`, which must count as `seen`.
void expect_depth(Item map, GeglBuffer* seen) {
  const Document document;
  const Item layer = document.add_layer();
  const std::size_t images = open_images().size();
  gimp_image_clean_all(gimp_item_get_image(map));
  expect_result(layer, bokeh(kNearFocus, map),
                ui::blurred(pixels_of(layer).get(), kNearFocus, seen).get());
  EXPECT_FALSE(gimp_image_is_dirty(gimp_item_get_image(map)));
  EXPECT_EQ(open_images().size(), images);
}

TEST(DepthMap, CountsWithItsEffectsHoweverTheLayerIsMixedIn) {
  const Document document({140, 100});
  const Item map = document.add_layer(ui::ramp(kOffCentre.width), kOffCentre);
  add_gegl_effect(map, "gegl:invert-gamma");
  gimp_drawable_filter_set_visible(add_gegl_effect(map, "gegl:invert-linear"), FALSE);
  const Ref<GeglBuffer> seen = shown_at(document.image(), kOffCentre);
  ASSERT_GT(ui::difference(seen.get(), pixels_of(map).get()), 0.9);
  expect_depth(map, seen.get());

  gimp_layer_add_mask(map, gimp_layer_create_mask(map, GIMP_ADD_MASK_BLACK));
  gimp_layer_set_opacity(map, 30);
  gimp_layer_set_mode(map, GIMP_LAYER_MODE_MULTIPLY);
  gimp_item_set_visible(map, FALSE);
  gimp_item_set_lock_position(map, TRUE);
  gimp_item_set_lock_visibility(map, TRUE);
  expect_depth(map, seen.get());
}

TEST(DepthMap, CountsWithAnEffectWithinASelection) {
  const Document document({140, 100});
  const Item map = document.add_layer(ui::ramp(kOffCentre.width), kOffCentre);
  document.select({40, 30, 30, 30});
  add_gegl_effect(map, "gegl:invert-gamma");
  gimp_selection_none(document.image());
  expect_depth(map, shown_at(document.image(), kOffCentre).get());
}

TEST(DepthMap, ThatIsAGroupCountsWithItsEffectsAndThoseWithin) {
  const Document document({140, 100});
  const Item layer = document.add_layer(ui::ramp(kOffCentre.width), kOffCentre);
  add_gegl_effect(layer, "gegl:invert-linear");
  const Item group = document.group(layer);
  expect_depth(group, shown_at(document.image(), kOffCentre).get());
  add_gegl_effect(group, "gegl:invert-gamma");
  expect_depth(group, shown_at(document.image(), kOffCentre).get());
}

}  // namespace
}  // namespace phasor::plugin
