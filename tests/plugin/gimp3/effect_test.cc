// Layer effects, which only GIMP 3 has.
#include <gtest/gtest.h>

#include "gegl/properties.h"
#include "tests/plugin/document.h"
#include "tests/plugin/harness.h"
#include "ui/job.h"

namespace phasor::plugin {
namespace {

// No value is a default, so that none can be lost unnoticed.
const ui::Values kLens{
    {"radius", "7.5"},     {"quality", "high"},         {"components", "9"},
    {"profile", "custom"}, {"profile-amount", "0.25"},  {"curve", "0.2,0.3,1"},
    {"aspect", "1.5"},     {"highlight-boost", "0.25"}, {"highlight-threshold", "0.75"},
    {"border", "wrap"}};

/// Opens a file whose only layer holds ui::patches under an effect with kLens.
void expect_effect_in(const char* path) {
  const Ref<GFile> file(g_file_new_for_path(path));
  GimpImage* image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, file.get());
  ASSERT_NE(image, nullptr);
  const Item layer = top_layers(image).at(0);
  const Owned<GimpDrawableFilter*> effects(gimp_drawable_get_filters(layer));
  ASSERT_NE(*effects, nullptr);

  settings::Settings stored;
  stored = op::read_settings(G_OBJECT(gimp_drawable_filter_get_config(*effects)));
  EXPECT_EQ(stored, ui::settings_of(kLens));
  const Ref<GeglBuffer> original = ui::new_picture(Document::kSize, ui::patches, "R'G'B'A u8");
  EXPECT_LT(ui::difference(pixels_of(layer).get(), original.get()), kRounding);
  EXPECT_LT(ui::difference(visible_pixels(image).get(), ui::blurred(original.get(), kLens).get()),
            kRounding);
  gimp_image_delete(image);
}

TEST(Effect, SurvivesSavingAndOpening) {
  const Document document;
  add_effect(document.add_layer(), ui::settings_of(kLens));
  const Ref<GFile> file(g_file_new_for_path("effect.xcf"));
  ASSERT_TRUE(gimp_file_save(GIMP_RUN_NONINTERACTIVE, document.image(), file.get(), nullptr));
  expect_effect_in("effect.xcf");
}

TEST(Effect, OpensAsTheFirstVersionSavedIt) { expect_effect_in(PHASOR_FIXTURES "/effect.xcf"); }

TEST(Effect, IsHowAGroupIsBlurred) {
  const Document document;
  const Item layer = document.add_layer();
  GimpLayer* group = GIMP_LAYER(gimp_group_layer_new(document.image(), "Group"));
  gimp_image_insert_layer(document.image(), group, nullptr, 0);
  gimp_image_reorder_item(document.image(), layer, Item(group), 0);
  EXPECT_EQ(call(group, {}).status, GIMP_PDB_CALLING_ERROR);
  ASSERT_EQ(call(group, {}, kNoItem, GIMP_RUN_WITH_LAST_VALS).status, GIMP_PDB_SUCCESS);
  EXPECT_LT(ui::difference(visible_pixels(document.image()).get(),
                           ui::blurred(pixels_of(layer).get(), {}).get()),
            kRounding);
}

TEST(Effect, InASelectionIsWhatThePreviewPromises) {
  const Document document({140, 100});
  const GeglRectangle place{31, 17, 96, 60};
  const Item layer = document.add_layer(ui::patches, place);
  document.select({50, 5, 45, 50});
  const Ref<GeglBuffer> original = pixels_of(layer);
  const Ref<GeglBuffer> selection = document.selection(place);
  const ui::Job job{{original.get(), selection.get(), {19, 0, 45, 38}}, {}, nullptr, true};
  const Ref<GeglBuffer> promised = ui::copy_of(original.get());
  ui::blur_of(job).render(job.subject.selected, promised.get());

  add_effect(layer, job.settings);
  const Ref<GeglBuffer> canvas = visible_pixels(document.image());
  const Ref<GeglBuffer> shown(gegl_buffer_create_sub_buffer(canvas.get(), &place));
  EXPECT_LT(ui::difference(shown.get(), promised.get()), kRounding);
}

}  // namespace
}  // namespace phasor::plugin
