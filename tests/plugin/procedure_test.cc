// The procedure as scripts call it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "tests/plugin/document.h"
#include "tests/plugin/harness.h"

namespace phasor::plugin {
namespace {

using testing::HasSubstr;
using ui::blurred;
using ui::difference;
using ui::Values;

const Values kLens{{"radius", "6.5"}};
const Values kFocused{{"radius", "8"}, {"focus", "0.75"}, {"focus-range", "0.1"}};

void expect_result(Item drawable, const Values& values, GeglBuffer* expected, Item map = kNoItem) {
  ASSERT_GT(difference(pixels_of(drawable).get(), expected), 0.1) << "There is nothing to see.";
  const Outcome outcome = call(drawable, values, map);
  ASSERT_EQ(outcome.status, GIMP_PDB_SUCCESS) << outcome.message;
  EXPECT_LT(difference(pixels_of(drawable).get(), expected), kRounding);
}

void expect_operations_result(Item drawable, const Values& values) {
  expect_result(drawable, values, blurred(pixels_of(drawable).get(), values).get());
}

void expect_refusal(Item drawable, const Values& values, GimpPDBStatusType status,
                    const char* cause, Item map = kNoItem) {
  const Ref<GeglBuffer> before = pixels_of(drawable);
  const Outcome outcome = call(drawable, values, map);
  EXPECT_EQ(outcome.status, status) << cause;
  EXPECT_THAT(outcome.message, HasSubstr(cause));
  EXPECT_EQ(difference(pixels_of(drawable).get(), before.get()), 0);
}

// Scripts pass these by position. Append; never insert, remove or rename.
TEST(Arguments, KeepTheirNamesAndOrder) {
  EXPECT_THAT(argument_names(),
              testing::ElementsAre("radius", "quality", "components", "profile", "profile-amount",
                                   "curve", "kernel", "aspect", "highlight-boost",
                                   "highlight-threshold", "border", "focus", "focus-range",
                                   "invert-depth", "depth-map", "keep-selection-sharp"));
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
  call(layer, kLens);
  EXPECT_LT(difference(pixels_of(layer).get(), expected.get()), 1e-5);
}

TEST(Batch, PassesOnEverySetting) {
  for (const Values& values : std::vector<Values>{
           {{"quality", "draft"}, {"profile", "ring"}, {"profile-amount", "0.8"}, {"aspect", "2"}},
           {{"components", "1"}, {"profile", "custom"}, {"curve", "1,0.1,0"}, {"border", "wrap"}},
           {{"kernel", "3,0,1,0"}, {"highlight-boost", "0.7"}, {"highlight-threshold", "0.5"}}}) {
    const Document document;
    expect_operations_result(document.add_layer(), values);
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
  expect_result(
      layer, kLens,
      ui::mixed(before.get(), blurred(before.get(), kLens).get(), document.selection(place).get())
          .get());
}

TEST(Batch, SpreadingGrowsTheLayerInPlace) {
  const Document document({200, 200});
  const Item layer = document.add_layer(ui::patches, {40, 50, 96, 60});
  const Values values{{"radius", "6"}, {"border", "spread"}};
  const Ref<GeglBuffer> expected = blurred(pixels_of(layer).get(), values);
  expect_result(layer, values, expected.get());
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
    expect_result(layer, kFocused,
                  blurred(pixels_of(layer).get(), kFocused, pixels_of(map).get()).get(), map);
  }
}

TEST(Batch, ADepthMapThatCoversTheCanvasStaysInPlace) {
  const Document document({200, 100});
  const Item map = document.add_layer(ui::ramp(200));
  const Item layer = document.add_layer(ui::patches, {90, 20, 96, 60});
  const Ref<GeglBuffer> behind = ui::new_picture(
      {96, 60}, [](int x, int y) { return ui::ramp(200)(x + 90, y); }, "R'G'B'A u8");
  expect_result(layer, kFocused, blurred(pixels_of(layer).get(), kFocused, behind.get()).get(),
                map);
}

TEST(Batch, KeepsTheSelectionSharpAndSelected) {
  const Document document;
  const Item layer = document.add_layer();
  document.select({30, 15, 40, 30}, 4);
  const Ref<GeglBuffer> selection = document.selection(bounds(layer));
  expect_result(layer, {{"radius", "6.5"}, {"keep-selection-sharp", "true"}},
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
    expect_refusal(layer, values, GIMP_PDB_CALLING_ERROR, cause);
  }
  expect_refusal(layer, {{"keep-selection-sharp", "true"}}, GIMP_PDB_CALLING_ERROR, "depth map",
                 document.add_layer());
}

TEST(Batch, RefusesLockedAndIndexedLayers) {
  const Document document;
  const Item layer = document.add_layer();
  gimp_item_set_lock_content(layer, TRUE);
  expect_refusal(layer, kLens, GIMP_PDB_EXECUTION_ERROR, "locked");
  gimp_item_set_lock_content(layer, FALSE);
  gimp_image_convert_indexed(document.image(), GIMP_CONVERT_DITHER_NONE,
                             GIMP_CONVERT_PALETTE_GENERATE, 16, FALSE, FALSE, "");
  expect_refusal(layer, kLens, GIMP_PDB_CALLING_ERROR, "indexed");
}

TEST(WithoutTheModule, TheMessageSaysWhereItWasLookedFor) {
  expect_refusal(Document().add_layer(), kLens, GIMP_PDB_EXECUTION_ERROR, g_getenv("GEGL_PATH"));
}

}  // namespace
}  // namespace phasor::plugin
