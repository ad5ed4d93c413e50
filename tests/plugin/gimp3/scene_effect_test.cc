// Effects that hold a scene, and opening any effect again.
#include "gegl/properties.h"
#include "plugin/gimp3/effect_list.h"
#include "tests/plugin/gimp3/gegl_effects.h"
#include "tests/plugin/stored_blur.h"

namespace phasor::plugin {
namespace {

std::string warning_in(const Sitting& sitting) {
  const std::optional<EarlierBlur>& earlier = sitting.earlier();
  return earlier ? earlier->warning : "There is no earlier blur.";
}

std::vector<std::string> operations_on(Item layer) {
  std::vector<std::string> names;
  for (GimpDrawableFilter* effect : effects_of(layer))
    names.emplace_back(Owned<char>(gimp_drawable_filter_get_operation_name(effect)).get());
  return names;
}

TEST(SceneEffect, NeedsNoOtherLayerToOpen) {
  const Document document;
  make_stored_blur(document, ui::Output::kEffect);
  save(document.image(), "scene.xcf");
  expect_stored_blur(Document(load("scene.xcf")).image());
}

TEST(SceneEffect, OpensAsTheFirstVersionSavedIt) {
  expect_stored_blur(Document(load(PHASOR_FIXTURES "/scene-effect.xcf")).image());
}

TEST(SceneEffect, FollowsScaleImage) {
  const Document document(load(PHASOR_FIXTURES "/scene-effect.xcf"));
  gimp_image_scale(document.image(), 192, 120);
  const Item layer = top_layers(document.image()).at(0);
  expect_canvas_as_previewed(layer, rect_of({192, 120}));
  Sitting sitting(layer);
  EXPECT_EQ(sitting.choices.settings.number("radius"), 16);
  EXPECT_EQ(warning_in(sitting), "");
  sitting.set({{"focus", "0"}});
  sitting.confirm();

  gimp_image_crop(document.image(), 120, 120, 0, 0);
  EXPECT_THAT(warning_in(Sitting(layer)), testing::HasSubstr("cropped or turned"));
}

TEST(SceneEffect, IsWhatAScriptGetsWithDepthOrASelection) {
  const Document document;
  const Item map = document.add_layer(ui::ramp(96));
  gimp_item_set_visible(map, FALSE);
  for (const bool by_selection : {true, false}) {
    document.select({30, 15, 40, 30}, 4);
    const Ref<GeglBuffer> selection = document.selection({0, 0, 96, 60});
    const Item layer = document.add_layer();
    const Ref<GeglBuffer> original = pixels_of(layer);
    expect_success(
        layer, by_selection ? blur({}, "effect keep-selection-sharp") : blur({}, "effect", map));
    const Ref<GeglBuffer> by_map = ui::blurred(original.get(), {}, pixels_of(map).get());
    const Ref<GeglBuffer> expected = by_selection
                                         ? ui::blurred(original.get(), {}, selection.get())
                                         : ui::mixed(original.get(), by_map.get(), selection.get());
    EXPECT_EQ(ui::difference(document.selection({0, 0, 96, 60}).get(), selection.get()), 0);
    EXPECT_LT(ui::difference(visible_pixels(document.image()).get(), expected.get()), kRounding);
    EXPECT_THAT(operations_on(layer), testing::ElementsAre(op::kSceneBlur));

    // Whatever is selected later, it opens with its own selection.
    document.select({0, 0, 20, 20});
    expect_canvas_as_previewed(layer, rect_of(Document::kSize));
    Sitting sitting(layer);
    sitting.choices.takes_new_selection = true;
    sitting.confirm();
    gimp_image_remove_layer(document.image(), layer);
  }
}

TEST(SceneEffect, ThatIsDamagedLeavesThePictureAndOpensWithItsSettings) {
  const Document document(load(PHASOR_FIXTURES "/scene-effect.xcf"));
  const Item layer = top_layers(document.image()).at(0);
  GimpDrawableFilter* effect = effects_of(layer).at(0);
  g_object_set(config_of(effect), "scene", "phasor-scene=1;picture=96,", nullptr);
  gimp_drawable_filter_update(effect);
  EXPECT_LT(ui::difference(visible_pixels(document.image()).get(), pixels_of(layer).get()),
            kRounding);
  const Sitting sitting(layer);
  EXPECT_THAT(warning_in(sitting), testing::HasSubstr("damaged"));
  EXPECT_EQ(sitting.choices.settings, ui::settings_of(kStoredValues));
}

TEST(Reopening, ChangesTheEffectUnlessASecondIsChosen) {
  const Document document(load(PHASOR_FIXTURES "/effect.xcf"));
  const Item layer = top_layers(document.image()).at(0);
  Sitting first(layer);
  EXPECT_EQ(first.choices.settings.text("curve"), "0.2,0.3,1");
  first.paint({{10, 60}, {10, 50}}, {255, 0});
  first.confirm();
  EXPECT_THAT(operations_on(layer), testing::ElementsAre(op::kSceneBlur));

  Sitting second(layer);
  second.choices = {.settings = {}, .output = ui::Output::kEffect};
  second.confirm(2 * kRounding);
  EXPECT_THAT(operations_on(layer), testing::ElementsAre(op::kBokeh, op::kSceneBlur));
}

TEST(Reopening, KeepsTheEffectsPlaceAndOpacityUnderOthers) {
  const Document document(load(PHASOR_FIXTURES "/scene-effect.xcf"));
  const Item before = top_layers(document.image()).at(0);
  gimp_drawable_filter_set_opacity(effects_of(before).at(0), 0.5);
  gimp_drawable_filter_update(effects_of(before).at(0));
  add_gegl_effect(before, "gegl:invert-gamma");
  document.select({5, 5, 20, 20});
  const Question question(before);
  ui::Choices choices = question.choices_for(question.first_values());
  choices.settings.set_number("radius", 20);
  question.apply(question.values_of(choices));

  ASSERT_EQ(top_layers(document.image()).size(), 1);
  const Item layer = top_layers(document.image())[0];
  EXPECT_EQ(active_items(document.image()), std::vector{layer});
  EXPECT_THAT(operations_on(layer), testing::ElementsAre("gegl:invert-gamma", op::kSceneBlur));
  EXPECT_EQ(op::read_settings(config_of(effects_of(layer)[1])).number("radius"), 20);
  EXPECT_EQ(gimp_drawable_filter_get_opacity(effects_of(layer)[1]), 0.5);
}

TEST(Reopening, FindsTheSelectionThatGimpHasLimitedAnEffectTo) {
  for (const bool in_group : {false, true}) {
    const Document document({140, 100});
    const Item own = document.add_layer(ui::patches, {31, 17, 96, 60});
    const Item layer = in_group ? document.group(own) : own;
    document.select({55, 30, 50, 30}, 8);
    expect_success(layer, blur({{"radius", "3"}, {"shape", "ellipse"}}, "effect"));
    gimp_selection_none(document.image());
    // GIMP gives the effect no pixels from beyond the selection's bounds, so their rim differs.
    expect_canvas_as_previewed(layer, {{23, 75}, {12, 44}});
    expect_canvas_as_previewed(layer, {{0, 12}, {0, 60}});
    Sitting sitting(layer);
    sitting.set({{"radius", "12"}});
    sitting.confirm();
  }
}

TEST(Reopening, FreesALowerEffectOfGimpsSelection) {
  const Document document;
  const Item layer = document.add_layer();
  document.select({30, 15, 40, 30});
  expect_success(layer, blur({}, "effect"));
  gimp_selection_none(document.image());
  gimp_drawable_filter_set_visible(add_gegl_effect(layer, "gegl:invert-gamma"), FALSE);
  Sitting sitting(layer);
  sitting.choices.ignores_selection = true;
  sitting.confirm();
}

}  // namespace
}  // namespace phasor::plugin
