// The depth inside the file that an image was opened from.
#include "plugin/file_depth.h"

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "pipeline/pipeline.h"
#include "plugin/depth_maps.h"
#include "plugin/last_values.h"
#include "tests/files/photos.h"
#include "tests/plugin/expect.h"

namespace phasor::plugin {
namespace {

using testing::HasSubstr;

constexpr const char* kPortraitFile = "portrait é.jpg";
constexpr const char* kEmbedded = "embedded-depth='portrait é.jpg'";
const ui::Values kUnrefined{{"radius", "8"}, {"depth-refine", "0"}, {"focus", "1"}};

/// A near box on the left, before a far wall on which the camera has focused.
float depth_at(int x, int y) { return x >= 6 && x < 18 && y >= 12 && y < 26 ? 1 : 0; }

Ref<GeglBuffer> portrait_depth() {
  const auto grey = [](int x, int y) {
    return ui::Color{depth_at(x, y), depth_at(x, y), depth_at(x, y), 1};
  };
  return ui::new_picture({40, 30}, grey, "Y' float");
}

Image open_portrait() {
  // Blocks of unrelated greys, so that no shift or flip of the photo looks like it.
  const auto photo = [](int x, int y) {
    return ((x / 13 * 31 + y / 11 * 17 + 1) * 2654435761U >> 12 & 255) / 255.0;
  };
  const auto distance = [](int x, int y) { return 1 - depth_at(x, y); };
  std::ofstream(kPortraitFile, std::ios::binary) << test::with_gdepth(
      test::grey_jpeg({{160, 120}, photo}), {test::grey_png({{40, 30}, distance})});
  const Image image = load_image(Ref<GFile>(g_file_new_for_path(kPortraitFile)).get());
  gimp_image_convert_rgb(image);
  gimp_image_clean_all(image);
  return image;
}

class Portrait : public testing::Test {
 protected:
  std::vector<NamedSource> maps() const { return list_depth_maps(Target(layer_)); }

  const Document document_{open_portrait()};
  const Image image_ = document_.image();
  const Item layer_ = top_layers(image_).at(0);
};

TEST_F(Portrait, OffersItsDepthFirst) {
  if (!files_of(image_).imported)
    GTEST_SKIP() << "This GIMP knows a file only if the user has opened it.";
  EXPECT_EQ(FileDepth(image_).warning(), "");
  document_.add_layer();
  ASSERT_EQ(maps().size(), 2);
  EXPECT_EQ(maps()[0].source.kind, DepthSource::Kind::kFile);
}

TEST_F(Portrait, FitsAsItWasOpenedAndTellsTheCamerasFocus) {
  EXPECT_EQ(FileDepth(image_, kPortraitFile).warning(), "");
  EXPECT_EQ(FileDepth(image_, kPortraitFile).depth_over(Target(layer_))->camera_focus,
            (Point{0.25, 0.125}));
}

TEST_F(Portrait, IsBlurredByItsDepth) {
  const Ref<GeglBuffer> original = pixels_of(layer_);
  expect_result(layer_, blur(kUnrefined, kEmbedded),
                ui::blurred(original.get(), kUnrefined, portrait_depth().get()).get());
}

TEST_F(Portrait, IsRefinedAndFocusedAsTheCameraWasByDefault) {
  const ui::Values refined{{"depth-refine", "1"}, {"focus", "0"}};
  expect_result(layer_, blur({}, kEmbedded),
                ui::blurred(pixels_of(layer_).get(), refined, portrait_depth().get()).get());
}

TEST_F(Portrait, GetsItsDepthAsAHiddenLayerAtItsOwnSize) {
  const Ref<GeglBuffer> shown = visible_pixels(image_);
  FileDepth(image_, kPortraitFile).add_as_layer();
  ASSERT_EQ(top_layers(image_).size(), 2);
  const Item map = top_layers(image_)[0];
  EXPECT_EQ(active_items(image_), std::vector{layer_});
  EXPECT_EQ(ui::difference(visible_pixels(image_).get(), shown.get()), 0);
  Plane depths(rect_of({160, 120}));
  depth::read_depth(ui::as_map(portrait_depth().get())->decoded(maps::DepthUnits::kStored),
                    depths.rect(), false, depths.view());
  const Ref<GeglBuffer> stretched = ui::new_picture(depths.rect().size(), [&](int x, int y) {
    const float depth = *depths.view().at(x, y);
    return ui::Color{depth, depth, depth, 1};
  });
  EXPECT_LT(ui::difference(pixels_of(map).get(), stretched.get()), kRounding);
}

TEST_F(Portrait, KeepsItsDepthInPlaceUnderASmallerLayer) {
  const Item layer = document_.add_layer(ui::patches, {30, 10, 96, 60});
  const std::shared_ptr<pipeline::Depth> depth = ui::as_map(portrait_depth().get());
  depth->covers = rect_of({160, 120}).shifted(-30, -10);
  const Ref<GeglBuffer> before = pixels_of(layer);
  const Ref<GeglBuffer> expected = pixels_of(layer);
  const pipeline::Scene scene = {op::source_of(before.get()), depth};
  pipeline::Pipeline(parameters_of(ui::settings_of(kUnrefined), scene), scene.photo.extent)
      .render(scene, scene.photo.extent, op::sink_into(expected.get()));
  expect_result(layer, blur(kUnrefined, kEmbedded), expected.get());
}

TEST_F(Portrait, StillFitsOnceScaledAndRetouched) {
  gimp_image_scale(image_, 107, 80);
  gimp_drawable_brightness_contrast(layer_, 0.2, -0.1);
  EXPECT_EQ(FileDepth(image_, kPortraitFile).misfit(), "");
}

TEST_F(Portrait, NoLongerFitsInOtherProportions) {
  gimp_image_rotate(image_, static_cast<GimpRotationType>(0));  // By a quarter.
  expect_refusal(layer_, blur({}, kEmbedded), GIMP_PDB_CALLING_ERROR, "no longer fits");
  gimp_image_crop(image_, 120, 120, 0, 0);
  expect_refusal(layer_, blur({}, kEmbedded), GIMP_PDB_CALLING_ERROR, "120×120");
}

TEST_F(Portrait, IsSaidNotToFitOnceFlipped) {
  gimp_image_flip(image_, GIMP_ORIENTATION_HORIZONTAL);
  EXPECT_THAT(FileDepth(image_, kPortraitFile).warning(), HasSubstr("does not fit"));
  EXPECT_EQ(open_images(), std::vector{image_});
}

TEST_F(Portrait, IsSaidNotToFitOnceCroppedInProportion) {
  gimp_image_crop(image_, 128, 96, 20, 10);
  EXPECT_THAT(FileDepth(image_, kPortraitFile).warning(), HasSubstr("does not fit"));
}

TEST_F(Portrait, GetsAMessageOnceItsFileIsReplaced) {
  std::ofstream(kPortraitFile) << "Something else";
  EXPECT_TRUE(maps().empty());
  expect_refusal(layer_, blur({}, kEmbedded), GIMP_PDB_CALLING_ERROR, "holds no depth map");
}

TEST_F(Portrait, KeepsItsDepthThroughAnXcfFileThoughThePhotoIsGone) {
  FileDepth(image_, kPortraitFile).keep_in_image();
  EXPECT_FALSE(gimp_image_is_dirty(image_));
  save(image_, "kept.xcf");
  std::filesystem::remove(kPortraitFile);

  const Document reopened(load("kept.xcf"));
  const Item layer = top_layers(reopened.image()).at(0);
  EXPECT_EQ(FileDepth(reopened.image()).warning(), "");
  const ui::Values refined{{"depth-refine", "1"}, {"focus", "0"}};
  expect_result(layer, blur({{"depth-source", "embedded"}}),
                ui::blurred(pixels_of(layer).get(), refined, portrait_depth().get()).get());
  gimp_image_flip(reopened.image(), GIMP_ORIENTATION_HORIZONTAL);
  EXPECT_THAT(FileDepth(reopened.image()).warning(), HasSubstr("does not fit"));
}

TEST_F(Portrait, GetsItsOwnDepthAndSubjectFromABlurThatIsRepeated) {
  FileDepth(image_, kPortraitFile).keep_in_image();  // A script's image has no file in GIMP 3.
  const Document other(open_portrait());
  const Item twin = top_layers(other.image()).at(0);
  const ui::Values by_hand = {{"radius", "8"}, {"focus", "0.9"}, {"depth-refine", "1"}};
  remember(other.image(), {ui::settings_of(by_hand),
                           {.kind = DepthSource::Kind::kFile,
                            .found = FileDepth(image_).depth_over(Target(layer_))},
                           ui::Output::kMerged});
  EXPECT_EQ(call(kBokehProcedure, layer_, {}, kNoItem, GIMP_RUN_WITH_LAST_VALS).status,
            GIMP_PDB_SUCCESS);
  remember(other.image(), {});
  expect_result(twin, blur({{"radius", "8"}, {"auto-focus", "true"}}, kEmbedded),
                pixels_of(layer_).get());
}

TEST_F(Portrait, IsFoundBesideAnXcfFileThatWasSavedBeforePhasorSawIt) {
  for (const char* name : {"portrait é.xcf", "renamed.xcf"}) {
    save(image_, name);
    const Document reopened(load(name));
    EXPECT_EQ(FileDepth(reopened.image()).depth_over(Target(layer_))->camera_focus,
              (Point{0.25, 0.125}));
    // One of the same name may be another photo.
    gimp_image_flip(reopened.image(), GIMP_ORIENTATION_HORIZONTAL);
    expect_refusal(top_layers(reopened.image()).at(0), blur({}, "embedded-depth"),
                   GIMP_PDB_CALLING_ERROR, "does not fit this image");
    gimp_item_set_name(layer_, kPortraitFile);  // As File > Open names it.
  }
}

TEST(NewImage, HasNoFileToTakeDepthFrom) {
  const Document document;
  const Item layer = document.add_layer();
  EXPECT_TRUE(list_depth_maps(Target(layer)).empty());
  expect_refusal(layer, blur({}, "embedded-depth"), GIMP_PDB_CALLING_ERROR, "knows of no file");
}

}  // namespace
}  // namespace phasor::plugin
