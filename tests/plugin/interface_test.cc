// The plug-in as people use it: through GIMP's menus, with the keyboard.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <functional>

#include "plugin/effects.h"
#include "plugin/last_values.h"
#include "tests/models/stand_ins.h"
#include "tests/plugin/desktop.h"
#include "tests/plugin/document.h"
#include "tests/plugin/harness.h"

namespace phasor::plugin {
namespace {

constexpr const char* kTitle = "^Phasor Lens Blur: Picture$";
constexpr Size kSize{320, 200};
constexpr int kMostPixels = kSize.x * kSize.y * 3 / 4;
constexpr ui::Color kRed{1, 0, 0, 1};
constexpr ui::Color kGreen{0, 1, 0, 1};
constexpr ui::Color kMixture{0.735, 0.735, 0, 1};  // Half of each, in linear light.

class Interface : public testing::Test {
 protected:
  ~Interface() override {
    close_image();
    remember(document_.image(), {});
  }

  void close_image() const {
    if (!gimp_image_is_valid(document_.image())) return;
    gimp_image_clean_all(document_.image());
    gimp_display_delete(display_);
  }

  /// Filters > Blur > Phasor Lens Blur.
  Window open_dialog() const {
    canvas_.activate();
    EXPECT_TRUE(open_menus({"alt+r", "b"}));
    press("h");
    return Window(kTitle);
  }

  /// Opens the dialog, lets `change` happen in GIMP, and then sets a radius of 30 and presses OK.
  Window confirm_after(const std::function<void()>& change) const {
    Window dialog = open_dialog();
    EXPECT_TRUE(dialog.found());
    change();
    dialog.activate();
    press("alt+r 3 0 Return");
    EXPECT_TRUE(eventually([&] { return dialog.count(kMixture) > kMostPixels; }));
    press("alt+o");
    return dialog;
  }

  bool shows(GeglBuffer* expected) const {
    return eventually([=, this] {
      return ui::difference(visible_pixels(document_.image()).get(), expected) < kRounding;
    });
  }

  void press_in_gimp(const char* keys) const {
    canvas_.activate();
    press(keys);
  }

  const Document document_{kSize};
  const Item layer_ = document_.add_layer([](int x, int) { return x % 4 < 2 ? kRed : kGreen; });
  const Ref<GeglBuffer> original_ = pixels_of(layer_);
  const decltype(gimp_display_new({})) display_ = gimp_display_new(document_.image());
  const Window canvas_{"320x200"};
};

TEST_F(Interface, PreviewsAppliesUndoesAndRepeats) {
  const Window dialog = open_dialog();
  ASSERT_TRUE(dialog.found());
  EXPECT_TRUE(eventually([&] { return dialog.stays_above(canvas_); }));
  EXPECT_LE(dialog.size().x, 1366);
  EXPECT_LE(dialog.size().y, 768);

  press("alt+r 0 Return");
  EXPECT_TRUE(eventually([&] { return dialog.count(kRed) > kMostPixels / 2; }));
  press("alt+r 3 0 Return");
  EXPECT_TRUE(eventually([&] { return dialog.count(kMixture) > kMostPixels; }));
  EXPECT_TRUE(shows(original_.get()));

  press("alt+o");
  ASSERT_TRUE(dialog.program_ends());
  const Ref<GeglBuffer> expected = ui::blurred(original_.get(), {{"radius", "30"}});
  EXPECT_TRUE(shows(expected.get()));
  // A layer effect leaves the layer's own pixels alone.
  EXPECT_EQ(ui::difference(pixels_of(layer_).get(), original_.get()) == 0, GIMP_MAJOR_VERSION >= 3);

  press_in_gimp("ctrl+z");
  EXPECT_TRUE(shows(original_.get()));
  EXPECT_EQ(call(kBokehProcedure, layer_, {}, kNoItem, GIMP_RUN_WITH_LAST_VALS).status,
            GIMP_PDB_SUCCESS);
  EXPECT_TRUE(shows(expected.get()));
}

TEST_F(Interface, CancellingChangesNothing) {
  gimp_image_clean_all(document_.image());
  const Window dialog = open_dialog();
  ASSERT_TRUE(dialog.found());
  press("alt+r 3 0 Return Escape");
  ASSERT_TRUE(dialog.program_ends());
  EXPECT_FALSE(gimp_image_is_dirty(document_.image()));
  EXPECT_TRUE(shows(original_.get()));
}

TEST_F(Interface, KeepsASelectionSharpUnaskedInOneUndoStep) {
  document_.select({100, 50, 100, 100});
  const Ref<GeglBuffer> selection = document_.selection(bounds(layer_));
  const Window dialog = open_dialog();
  ASSERT_TRUE(dialog.found());
  press("alt+r 1 2 Return alt+o");
  ASSERT_TRUE(dialog.program_ends());
  const Ref<GeglBuffer> expected =
      ui::blurred(original_.get(), {{"radius", "12"}}, selection.get());
  EXPECT_TRUE(shows(expected.get()));
  EXPECT_EQ(ui::difference(pixels_of(layer_).get(), original_.get()), 0);

  press_in_gimp("ctrl+z");
  EXPECT_TRUE(shows(original_.get()));
  EXPECT_EQ(ui::difference(document_.selection(bounds(layer_)).get(), selection.get()), 0);
  EXPECT_EQ(gimp_item_get_parasite(layer_, "phasor-identity"), nullptr);
}

TEST_F(Interface, KeepsTheSubjectSharpAndDoesNotRunTheModelAgainForOk) {
  SKIP_WITHOUT_RUNTIME();
  // To the stand-in, blue is near.
  paint(layer_, [](int x, int) {
    return x > 140 && x < 180 ? ui::Color{0, 0, 1, 1} : x % 4 < 2 ? kRed : kGreen;
  });
  const std::string model = test::write_stand_in(".", "blue");
  remember(document_.image(), {ui::settings_of({{"radius", "30"}, {"depth-model", model}})});
  const Window dialog = open_dialog();
  ASSERT_TRUE(dialog.found());
  press("alt+j");
  const std::filesystem::path cache = files::to_path(g_get_user_cache_dir()) / "phasor";
  const auto has_estimate = [&] {
    std::error_code missing;
    const std::filesystem::directory_iterator entries(cache, missing);
    return std::any_of(begin(entries), end(entries), [&](const auto& entry) {
      return entry.path().extension() == ".cached" && entry.file_size(missing) > 1'000'000;
    });
  };
  ASSERT_TRUE(eventually(has_estimate));
  std::filesystem::remove(model);
  press("alt+o");
  ASSERT_TRUE(dialog.program_ends());
  const auto color_at = [this](int x) {
    ui::Color color;
    const GeglRectangle pixel{x, 100, 1, 1};
    gegl_buffer_get(visible_pixels(document_.image()).get(), &pixel, 1,
                    babl_format("R'G'B'A float"), color.data(), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    return color;
  };
  EXPECT_NEAR(color_at(143)[2], 1, kRounding);
  EXPECT_NEAR(color_at(60)[0], kMixture[0], 0.02);
}

TEST_F(Interface, StrokesArePaintedUndoneKeptAndOpenedAgain) {
  // The picture lies in the middle of the preview, at 100%.
  constexpr double kRow = 0.47;
  const auto sharp_pixels = [](const Window& window) { return window.count(kRed); };
  const Window first = open_dialog();
  ASSERT_TRUE(first.found());
  press("alt+r 3 0 Return alt+t");
  ASSERT_TRUE(eventually([&] { return first.count(kMixture) > kMostPixels; }));
  ASSERT_EQ(sharp_pixels(first), 0);
  first.drag({0.25, kRow}, {0.4, kRow});
  EXPECT_TRUE(eventually([&] { return sharp_pixels(first) > 500; }));
  press("ctrl+z");
  EXPECT_TRUE(eventually([&] { return sharp_pixels(first) == 0; }));
  press("ctrl+y");
  EXPECT_TRUE(eventually([&] { return sharp_pixels(first) > 500; }));
  press("alt+o");
  ASSERT_TRUE(first.program_ends());
  EXPECT_TRUE(eventually([&] { return sharp_pixels(canvas_) > 100; }));
  const Ref<GeglBuffer> painted = visible_pixels(document_.image());

  remember(document_.image(), {});
  canvas_.activate();
  EXPECT_TRUE(open_menus({"alt+r", "b"}));
  press("h");
  const Window second("^Phasor Lens Blur: Picture");
  ASSERT_TRUE(second.found());
  EXPECT_TRUE(eventually(
      [&] { return second.count(kMixture) > kMostPixels && sharp_pixels(second) > 500; }));
  press("alt+r 0 Return alt+o");
  ASSERT_TRUE(second.program_ends());
  EXPECT_TRUE(shows(original_.get()));
  press_in_gimp("ctrl+z");
  EXPECT_TRUE(shows(painted.get()));
}

TEST_F(Interface, AShapeIsAnEffectWhereGimpHasThem) {
  const ui::Values values{{"radius", "20"}, {"shape", "band"}, {"angle", "15"}};
  remember(document_.image(), {ui::settings_of(values)});
  const Window dialog = open_dialog();
  ASSERT_TRUE(dialog.found());
  press("alt+o");
  ASSERT_TRUE(dialog.program_ends());
  EXPECT_TRUE(shows(ui::blurred(original_.get(), values).get()));
  EXPECT_EQ(has_effects(layer_), !gimp_is("2.10"));
}

TEST_F(Interface, ReturnsWithTheSettingsIfTheLayerWasResizedAndConverted) {
  Ref<GeglBuffer> changed;
  const Window first = confirm_after([&] {
    gimp_image_crop(document_.image(), 300, 180, 0, 0);
    gimp_image_convert_precision(document_.image(), GIMP_PRECISION_FLOAT_LINEAR);
    changed = pixels_of(layer_);
  });
  ASSERT_TRUE(first.closes());
  const Window second(kTitle);
  ASSERT_TRUE(second.found());
  EXPECT_TRUE(shows(changed.get()));
  press("alt+o");
  ASSERT_TRUE(second.program_ends());
  EXPECT_TRUE(shows(ui::blurred(changed.get(), {{"radius", "30"}}).get()));
}

TEST_F(Interface, BlursWhatWasPaintedMeanwhile) {
  const Window dialog = confirm_after([&] { paint(layer_, ui::patches); });
  ASSERT_TRUE(dialog.program_ends());
  const Ref<GeglBuffer> painted = ui::new_picture(kSize, ui::patches, "R'G'B'A u8");
  EXPECT_TRUE(shows(ui::blurred(painted.get(), {{"radius", "30"}}).get()));
}

TEST_F(Interface, ReturnsIfTheDepthMapWasDeleted) {
  const Item map = gimp_selection_save(document_.image());  // All far.
  set_active_items(document_.image(), {layer_});
  remember(document_.image(), {{}, {DepthSource::Kind::kDrawable, map}});
  const Window first = open_dialog();
  ASSERT_TRUE(first.found());
  press("alt+r 3 0 Return");
  EXPECT_TRUE(eventually([&] { return first.count(kMixture) > kMostPixels; }));
  gimp_image_remove_channel(document_.image(), map);
  press("alt+o");
  ASSERT_TRUE(first.closes());
  const Window second(kTitle);
  ASSERT_TRUE(second.found());
  press("alt+c");
  ASSERT_TRUE(second.program_ends());
  EXPECT_TRUE(shows(original_.get()));
}

/// Ends as a user would see it: with a message from the plug-in, and the settings kept.
class InterfaceWithoutItsLayer : public Interface {
 protected:
  void expect_message_after(const std::function<void()>& removal) const {
    ASSERT_TRUE(confirm_after(removal).program_ends());
    const Window complaint("^GIMP Message$");
    ASSERT_TRUE(complaint.found());
    press("Escape");
    EXPECT_TRUE(complaint.closes());
    EXPECT_EQ(last_values(Document().add_layer()).settings.number("radius"), 30);
  }
};

TEST_F(InterfaceWithoutItsLayer, ThatWasDeleted) {
  expect_message_after([&] { gimp_image_remove_layer(document_.image(), layer_); });
}

TEST_F(InterfaceWithoutItsLayer, WhoseImageWasClosed) {
  expect_message_after([&] { close_image(); });
}

}  // namespace
}  // namespace phasor::plugin
