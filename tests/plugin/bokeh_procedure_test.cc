// plug-in-phasor-bokeh as scripts call it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "gegl/buffers.h"
#include "tests/plugin/expect.h"

namespace phasor::plugin {
namespace {

using ui::blurred;
using ui::difference;
using ui::Values;

const Values kLens{{"radius", "6.5"}};
const Values kFocused{{"radius", "8"}, {"focus", "0.75"}, {"focus-range", "0.1"}};

void expect_operations_result(Item drawable, const Values& values) {
  expect_result(drawable, bokeh(values), blurred(pixels_of(drawable).get(), values).get());
}

// Scripts pass these by position, and Script-Fu in GIMP 2.10 refuses a call with too few.
TEST(Arguments, OfTheBokehProcedureAreTheseSixteenForGood) {
  const std::string on_or_off = gimp_is("2.10") ? "whole " : "switch ";
  EXPECT_THAT(
      signature("plug-in-phasor-bokeh"),
      testing::ElementsAre("real radius", "text quality", "whole components", "text profile",
                           "real profile-amount", "text curve", "text kernel", "real aspect",
                           "real highlight-boost", "real highlight-threshold", "text border",
                           "real focus", "real focus-range", on_or_off + "invert-depth",
                           "drawable depth-map", on_or_off + "keep-selection-sharp"));
}

TEST(Batch, EqualsTheOperationAtEveryPrecision) {
  int turn = 0;
  for (const GimpPrecision precision : precisions()) {
    for (const GimpImageBaseType type : {GIMP_RGB, GIMP_GRAY}) {
      SCOPED_TRACE(testing::Message() << "type " << type << ", precision " << precision);
      const Document document(type, precision);
      const Item layer = document.add_layer();
      if (++turn % 4 < 2) gimp_layer_flatten(layer);  // Each type has alpha every other time.
      expect_operations_result(layer, kLens);
    }
  }
}

TEST(Batch, KeepsThePrecisionOfFloats) {
  const Document document(GIMP_RGB, GIMP_PRECISION_FLOAT_LINEAR);
  const Item layer = document.add_layer([](int x, int y) {
    return ui::Color{x == y ? 3.F : 0, 0.5, 0, 1};
  });
  const Ref<GeglBuffer> expected = blurred(pixels_of(layer).get(), kLens);
  expect_success(layer, bokeh(kLens));
  EXPECT_LT(difference(pixels_of(layer).get(), expected.get()), 1e-5);
}

TEST(Batch, PassesOnEverySetting) {
  for (const Values& values : std::vector<Values>{
           {{"quality", "draft"}, {"profile", "ring"}, {"profile-amount", "0.8"}, {"aspect", "2"}},
           {{"components", "1"}, {"profile", "custom"}, {"curve", "1,0.1,0"}, {"border", "wrap"}},
           {{"radius", "7"}, {"border", "panorama"}},
           {{"kernel", "3,0,1,0"}, {"highlight-boost", "0.7"}, {"highlight-threshold", "0.5"}}}) {
    const Document document;
    expect_operations_result(document.add_layer(), values);
  }
}

TEST(Batch, ShowsNoSeamsWhereALongLayerPassesInStrips) {
  for (const Size size : {Size{300, 2200}, {8300, 20}}) {
    const Document document(size);
    expect_operations_result(document.add_layer(), {{"radius", "6.5"}, {"border", "wrap"}});
  }
}

TEST(Batch, BlursMasksAndChannels) {
  const Document document;
  const Item layer = document.add_layer();
  const Item mask = gimp_layer_create_mask(layer, GIMP_ADD_MASK_COPY);
  gimp_layer_add_mask(layer, mask);
  expect_operations_result(mask, kLens);

  const Item channel = gimp_selection_save(document.image());
  paint(channel, ui::patches);
  expect_operations_result(channel, kLens);
}

TEST(Batch, MixesByAFeatheredSelectionOverALayerWithOffsets) {
  const Document document({140, 100});
  const GeglRectangle place{31, 17, 96, 60};
  const Item layer = document.add_layer(ui::patches, place);
  document.select({50, 5, 45, 50}, 12);
  const Ref<GeglBuffer> before = pixels_of(layer);
  // In floats, so that the mix is rounded only once.
  const Ref<GeglBuffer> whole = ui::rendered({op::source_of(before.get())}, kLens,
                                             ui::new_picture({1, 1}, ui::patches).get());
  expect_result(layer, bokeh(kLens),
                ui::mixed(before.get(), whole.get(), document.selection(place).get()).get());
}

TEST(Batch, SpreadingGrowsTheLayerInPlace) {
  const Document document({200, 200});
  const Item layer = document.add_layer(ui::patches, {40, 50, 96, 60});
  const Values values{{"radius", "6"}, {"border", "spread"}};
  const Ref<GeglBuffer> expected = blurred(pixels_of(layer).get(), values);
  expect_result(layer, bokeh(values), expected.get());
  EXPECT_EQ(bounds(layer).x, 40 + gegl_buffer_get_x(expected.get()));
  EXPECT_EQ(bounds(layer).y, 50 + gegl_buffer_get_y(expected.get()));
}

TEST(Batch, TakesDepthFromALayerAMaskOrAChannel) {
  const Document document;
  const Item holder = document.add_layer();
  const Item mask = gimp_layer_create_mask(holder, GIMP_ADD_MASK_WHITE);
  gimp_layer_add_mask(holder, mask);
  const Document other({48, 30});
  for (const Item map :
       {holder, mask, Item(gimp_selection_save(document.image())), other.add_layer()}) {
    paint(map, ui::ramp(bounds(map).width));
    const Item layer = document.add_layer();
    expect_result(layer, bokeh(kFocused, map),
                  blurred(pixels_of(layer).get(), kFocused, pixels_of(map).get()).get());
  }
}

TEST(Batch, ADepthMapThatCoversTheCanvasStaysInPlace) {
  const Document document({200, 100});
  const Item map = document.add_layer(ui::ramp(200));
  const Item layer = document.add_layer(ui::patches, {90, 20, 96, 60});
  const Ref<GeglBuffer> behind = ui::new_picture(
      {96, 60}, [](int x, int y) { return ui::ramp(200)(x + 90, y); }, "R'G'B'A u8");
  expect_result(layer, bokeh(kFocused, map),
                blurred(pixels_of(layer).get(), kFocused, behind.get()).get());
}

TEST(Batch, KeepsTheSelectionSharpAndSelected) {
  const Document document;
  const Item layer = document.add_layer();
  document.select({30, 15, 40, 30}, 4);
  const Ref<GeglBuffer> selection = document.selection(bounds(layer));
  expect_result(layer, bokeh({{"radius", "6.5"}, {"keep-selection-sharp", "true"}}),
                blurred(pixels_of(layer).get(), kLens, selection.get()).get());
  EXPECT_EQ(difference(document.selection(bounds(layer)).get(), selection.get()), 0);
  EXPECT_TRUE(channels(document.image()).empty());
  EXPECT_EQ(active_items(document.image()), std::vector{layer});
}

TEST(Batch, RefusesBadArgumentsByName) {
  const Document document;
  const Item layer = document.add_layer();
  std::vector<std::pair<Values, const char*>> cases{
      {{{"profile", "custom"}, {"curve", "1,x"}}, "curve"},
      {{{"kernel", "1,2,3"}}, "kernel"},
      {{{"keep-selection-sharp", "true"}}, "keep-selection-sharp: nothing is selected"}};
  if constexpr (GIMP_MAJOR_VERSION < 3) {  // In GIMP 3, a caller cannot even set these.
    cases.push_back({{{"radius", "-1"}}, "radius: -1 is not between 0 and 1500"});
    cases.push_back({{{"profile", "hexagon"}}, "profile: \"hexagon\" is not one of disc"});
  }
  for (const auto& [values, cause] : cases) {
    expect_refusal(layer, bokeh(values), GIMP_PDB_CALLING_ERROR, cause);
  }
  expect_refusal(layer, bokeh({{"keep-selection-sharp", "true"}}, document.add_layer()),
                 GIMP_PDB_CALLING_ERROR, "depth map");
}

TEST(Batch, RefusesAnIndexedLayer) {
  const Document document;
  const Item layer = document.add_layer();
  gimp_image_convert_indexed(document.image(), GIMP_CONVERT_DITHER_NONE,
                             GIMP_CONVERT_PALETTE_GENERATE, 16, FALSE, FALSE, "");
  expect_refusal(layer, bokeh(kLens), GIMP_PDB_CALLING_ERROR, "indexed");
}

TEST(WithoutTheModule, ABlurIsStillMerged) {
  ASSERT_FALSE(gegl_has_operation("phasor:bokeh"));
  const Document document;
  const Item layer = document.add_layer();
  const Ref<GeglBuffer> expected = blurred(pixels_of(layer).get(), {});
  expect_result(layer, bokeh({}), expected.get());

  // The dialog's way, which would add a layer effect in GIMP 3.
  const Item other = document.add_layer();
  EXPECT_EQ(call(kBokehProcedure, other, {}, kNoItem, GIMP_RUN_WITH_LAST_VALS).status,
            GIMP_PDB_SUCCESS);
  EXPECT_LT(difference(pixels_of(other).get(), expected.get()), kRounding);
  expect_refusal(other, blur({}, "effect"), GIMP_PDB_EXECUTION_ERROR,
                 gimp_is("2.10") ? "GIMP 3" : "has not loaded");
}

}  // namespace
}  // namespace phasor::plugin
