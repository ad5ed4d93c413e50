// The plug-in keeps the rules that the running GIMP sets for its own filters.
#include <utility>
#include <vector>

#include "plugin/ways.h"
#include "tests/plugin/expect.h"

namespace phasor::plugin {
namespace {

using ui::blurred;

const ui::Values kSpread{{"radius", "6"}, {"border", "spread"}};
constexpr GeglRectangle kPlace{40, 50, 96, 60};

/// Spreads a layer at kPlace. Whether or not it grows, its picture must stay where it is.
void expect_spread(Item layer, bool grows) {
  const Ref<GeglBuffer> spread = blurred(pixels_of(layer).get(), kSpread);
  const GeglRectangle area =
      grows ? *gegl_buffer_get_extent(spread.get()) : GeglRectangle{0, 0, 96, 60};
  expect_result(layer, bokeh(kSpread),
                Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(spread.get(), &area)).get());
  EXPECT_EQ(bounds(layer).x, kPlace.x + area.x);
  EXPECT_EQ(bounds(layer).y, kPlace.y + area.y);
}

TEST(Locks, OnPixelsHoldForAllWithin) {
  const Document document;
  const Item layer = document.add_layer();
  const Item mask = gimp_layer_create_mask(layer, GIMP_ADD_MASK_COPY);
  gimp_layer_add_mask(layer, mask);
  const Item inner = document.group(layer);
  const Item outer = document.group(inner);
  for (const auto& [locked, cause] : {std::pair{layer, "The layer's pixels are locked"},
                                      {inner, "in a group whose pixels are locked"},
                                      {outer, "in a group whose pixels are locked"}}) {
    gimp_item_set_lock_content(locked, TRUE);
    expect_refusal(layer, bokeh(kSpread), GIMP_PDB_EXECUTION_ERROR, cause);
    expect_refusal(mask, bokeh({}), GIMP_PDB_EXECUTION_ERROR, cause);
    expect_refusal(layer, blur({}, "effect"), GIMP_PDB_EXECUTION_ERROR, cause);
    gimp_item_set_lock_content(locked, FALSE);
  }
}

TEST(Locks, OnThePositionKeepALayerFromGrowing) {
  const Document document({200, 200});
  const Item layer = document.add_layer(ui::patches, kPlace);
  gimp_item_set_lock_position(layer, TRUE);
  expect_spread(layer, false);
}

TEST(Locks, OnAGroupsPositionHoldFromGimp3On) {
  const Document document({200, 200});
  const Item layer = document.add_layer(ui::patches, kPlace);
  gimp_item_set_lock_position(document.group(document.group(layer)), TRUE);
  expect_spread(layer, gimp_is("2.10"));
}

#if GIMP_MAJOR_VERSION < 3
TEST(Locks, OnThePositionPassAlongTheChain) {
  const Document document({200, 200});
  const Item layer = document.add_layer(ui::patches, kPlace);
  const Item other = document.add_layer();
  document.group(other);
  gimp_item_set_linked(layer, TRUE);
  gimp_item_set_linked(other, TRUE);
  gimp_item_set_lock_position(other, TRUE);
  expect_spread(layer, false);
}
#endif

TEST(Locks, OnAlphaKeepTheLayersOutline) {
  for (const bool on_group : {false, true}) {
    if (on_group && gimp_is("2.10")) continue;  // Its groups have no such lock.
    const Document document({200, 200});
    const Item layer = document.add_layer(ui::patches, kPlace);
    gimp_layer_set_lock_alpha(on_group ? document.group(layer) : layer, TRUE);
    const auto alpha = [layer] {
      std::vector<guchar> values(4 * kPlace.width * kPlace.height);
      gegl_buffer_get(pixels_of(layer).get(), nullptr, 1, nullptr, values.data(),
                      GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      for (std::size_t i = 0; i < values.size(); ++i) values[i] = values[i | 3];
      return values;
    };
    const std::vector<guchar> before = alpha();
    EXPECT_TRUE(Target(layer).copy_pixels().keeps_alpha);
    expect_success(layer, bokeh(kSpread));
    ASSERT_EQ(bounds(layer).width, kPlace.width);
    EXPECT_EQ(alpha(), before);
  }
}

TEST(TextLayer, IsMergedIntoOnlyWhereGimpsOwnFiltersDoThat) {
  const Document document;
  const Item text = new_text_layer(document.image(), "Hi");
  ASSERT_TRUE(gimp_image_insert_layer(document.image(), text, kNoItem, 0));
  const std::vector<ui::Way> ways = ways_to_blur(text);
  if (gimp_is("2.10") || gimp_is("3.0")) {
    EXPECT_THAT(way_for(ways, ui::Output::kMerged, false).note,
                testing::HasSubstr("turns this text layer into pixels"));
    expect_result(text, bokeh({}), blurred(pixels_of(text).get(), {}).get());
    EXPECT_EQ(way_for(ways_to_blur(text), ui::Output::kMerged, false).note, "");
  } else {
    EXPECT_EQ(way_for(ways, ui::Output::kMerged, false).output, ui::Output::kEffect);
    expect_refusal(text, bokeh({}), GIMP_PDB_EXECUTION_ERROR, "Rasterize");
  }
}

TEST(TheSelection, IsNotLimitedByItself) {
  const Document document;
  document.add_layer();
  document.select({30, 15, 40, 30});
  const Item selection = gimp_image_get_selection(document.image());
  expect_result(selection, bokeh({}), blurred(pixels_of(selection).get(), {}).get());
}

}  // namespace
}  // namespace phasor::plugin
