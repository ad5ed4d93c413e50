// A blur in a layer of its own, and what Repeat carries to the next photo.
#include "plugin/drawable.h"
#include "tests/plugin/stored_blur.h"

namespace phasor::plugin {
namespace {

TEST(NewLayer, IsRedoneFromItsSourceAfterSavingAndKeepsItsMask) {
  const Document document;
  make_stored_blur(document, ui::Output::kNewLayer);
  save(document.image(), "layer.xcf");
  const Document reopened(load("layer.xcf"));
  const Image image = reopened.image();
  expect_stored_blur(image);

  const Item first = top_layers(image).at(0);
  const Item source = top_layers(image).at(1);
  const Ref<GeglBuffer> photo = pixels_of(source);
  gimp_item_set_name(first, "Mine");
  gimp_layer_add_mask(first, gimp_layer_create_mask(first, GIMP_ADD_MASK_WHITE));
  gimp_item_set_lock_content(source, TRUE);
  Sitting sitting(first);
  sitting.set({{"radius", "20"}});
  sitting.confirm();
  ASSERT_EQ(top_layers(image).size(), 2);
  const Item second = top_layers(image)[0];
  EXPECT_EQ(name_of(second), "Mine");
  EXPECT_NE(Item(gimp_layer_get_mask(second)), kNoItem);
  EXPECT_EQ(Sitting(second).choices.settings.number("radius"), 20);
  EXPECT_EQ(ui::difference(pixels_of(source).get(), photo.get()), 0);

  // No layer of another image passes for the source.
  const Document other;
  gimp_item_set_tattoo(other.add_layer(), gimp_item_get_tattoo(source));
  const Item moved = gimp_layer_new_from_drawable(second, other.image());
  gimp_image_insert_layer(other.image(), moved, kNoItem, 0);
  EXPECT_FALSE(Sitting(moved).earlier());
  gimp_image_remove_layer(image, source);
  EXPECT_FALSE(Sitting(second).earlier());
}

TEST(NewLayer, OpensAsTheFirstVersionSavedIt) {
  expect_stored_blur(Document(load(PHASOR_FIXTURES "/blurred-layer.xcf")).image());
}

TEST(NewLayer, LiesWhereAMergeWouldAndHidesOnlyASourceThatWouldShowThrough) {
  const Document document({200, 200});
  const Item layer = document.add_layer(ui::patches, {40, 50, 96, 60});
  const ui::Values spread{{"radius", "6"}, {"border", "spread"}};
  const Ref<GeglBuffer> expected = ui::blurred(pixels_of(layer).get(), spread);
  expect_success(layer, blur(spread, "new-layer"));
  const Item result = top_layers(document.image()).at(0);
  EXPECT_LT(ui::difference(pixels_of(result).get(), expected.get()), kRounding);
  EXPECT_EQ(bounds(result).x, 40 + gegl_buffer_get_x(expected.get()));
  EXPECT_FALSE(gimp_item_get_visible(layer));

  const Item opaque = gimp_image_flatten(document.image());
  expect_success(opaque, blur({}, "new-layer"));
  EXPECT_TRUE(gimp_item_get_visible(opaque));
  const Item channel = gimp_selection_save(document.image());
  expect_refusal(channel, blur({}, "new-layer"), GIMP_PDB_EXECUTION_ERROR, "only of a layer");
}

TEST(NewLayer, IsMergedByItsKeptSelectionThoughThatIsOffTheCanvas) {
  const Document document;
  const Item source = document.add_layer();
  document.select({4, 4, 30, 30});
  expect_success(source, blur({}, "new-layer"));
  gimp_selection_none(document.image());
  const Item result = top_layers(document.image()).at(0);
  for (const Item layer : {source, result}) gimp_layer_set_offsets(layer, -50, 0);
  const Question question(result);
  ui::Choices choices = question.choices_for(question.first_values());
  choices.output = ui::Output::kMerged;
  const ui::Drawable drawable = open_drawable(question.host(), choices);
  const Ref<GeglBuffer> expected = ui::rendered(drawable.scene, {}, drawable.pixels);
  question.apply(question.values_of(choices));
  EXPECT_LT(ui::difference(pixels_of(result).get(), expected.get()), kRounding);
}

class Repeat : public testing::Test {
 protected:
  ~Repeat() override { remember(first_.image(), {}); }

  void confirm(const std::function<void(ui::Choices&)>& choose) const {
    const Question question(layer_);
    ui::Choices choices = {.settings = ui::settings_of({{"radius", "9"}}),
                           .output = ui::Output::kMerged};
    choose(choices);
    remember(first_.image(), question.values_of(choices));
  }

  static Outcome repeat(Item layer) {
    return call(kBokehProcedure, layer, {}, kNoItem, GIMP_RUN_WITH_LAST_VALS);
  }

  const Document first_;
  const Item layer_ = first_.add_layer();
};

TEST_F(Repeat, KeepsTheNextPhotosSelectionSharp) {
  first_.select({10, 10, 30, 30});
  confirm([](ui::Choices& choices) { choices.keep_selection_sharp = true; });
  const Document next;
  const Item layer = next.add_layer();
  next.select({50, 20, 30, 30});
  const Ref<GeglBuffer> expected =
      ui::blurred(pixels_of(layer).get(), {{"radius", "9"}}, next.selection(bounds(layer)).get());
  EXPECT_EQ(repeat(layer).status, GIMP_PDB_SUCCESS);
  EXPECT_LT(ui::difference(pixels_of(layer).get(), expected.get()), kRounding);
}

TEST_F(Repeat, TakesTheNextPhotosMapOfTheSameNameWithItsOwnSubjectOrRefuses) {
  gimp_item_set_name(first_.add_layer(ui::ramp(96)), "Depth");
  confirm([](ui::Choices& choices) {
    choices.depth_map = 0;
    choices.settings.set_number("focus", 0.1);
  });
  const Document next;
  const Item layer = next.add_layer();
  EXPECT_THAT(repeat(layer).message, testing::HasSubstr("belongs to another image"));

  const Item map = next.add_layer([](int x, int y) {
    const float depth = x > 35 && x < 65 && y > 10 ? 0.8F : 0.1F;
    return ui::Color{depth, depth, depth, 1};
  });
  gimp_item_set_name(map, "Depth");
  const Item twin = next.add_layer();
  expect_success(twin, blur({{"radius", "9"}, {"auto-focus", "true"}}, "", map));
  EXPECT_EQ(repeat(layer).status, GIMP_PDB_SUCCESS);
  EXPECT_EQ(ui::difference(pixels_of(layer).get(), pixels_of(twin).get()), 0);
  EXPECT_EQ(last_values(layer_).settings.number("auto-focus"), 0);
}

TEST_F(Repeat, AfterARedoStillMakesALayerWithinTheSelection) {
  confirm([](ui::Choices& choices) { choices.output = ui::Output::kNewLayer; });
  repeat(layer_);
  const Question redo(top_layers(first_.image()).at(0));
  remember(first_.image(), redo.values_of(redo.choices_for(redo.first_values())));
  EXPECT_EQ(last_values(layer_).output, ui::Output::kNewLayer);
  EXPECT_FALSE(last_values(layer_).ignores_selection);
}

TEST(DepthMaps, AreLikelyOnlyIfNamedSoInTheSameImage) {
  const Document other;
  gimp_item_set_name(other.add_layer(), "depth.png");
  const Document document;
  gimp_item_set_name(document.add_layer(), "IMG_2.jpg");
  gimp_item_set_name(document.add_layer(), "IMG_1 Depth.png");
  std::vector<std::string> likely;
  for (const NamedSource& map : list_depth_maps(Target(document.add_layer()))) {
    if (map.is_likely) likely.push_back(map.name);
  }
  EXPECT_THAT(likely, testing::ElementsAre("IMG_1 Depth.png"));
}

}  // namespace
}  // namespace phasor::plugin
