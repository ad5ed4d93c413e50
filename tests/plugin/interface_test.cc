// The plug-in as people use it: through GIMP's menus, with the keyboard.
#include <gtest/gtest.h>

#include "tests/plugin/desktop.h"
#include "tests/plugin/document.h"
#include "tests/plugin/harness.h"

namespace phasor::plugin {
namespace {

constexpr ui::Size kSize{320, 200};
constexpr int kMostPixels = kSize.width * kSize.height * 3 / 4;
constexpr ui::Color kRed{1, 0, 0, 1};
constexpr ui::Color kGreen{0, 1, 0, 1};
constexpr ui::Color kMixture{0.735, 0.735, 0, 1};  // Half of each, in linear light.

class Interface : public testing::Test {
 protected:
  ~Interface() override {
    gimp_image_clean_all(document_.image());
    gimp_display_delete(display_);
  }

  /// Filters > Blur > Phasor Lens Blur.
  Window open_dialog() const {
    canvas_.activate();
    EXPECT_TRUE(open_menus({"alt+r", "b"}));
    press("h");
    return Window("^Phasor Lens Blur: Picture$");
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
  EXPECT_LE(dialog.size().width, 1366);
  EXPECT_LE(dialog.size().height, 768);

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
  EXPECT_EQ(call(layer_, {}, kNoItem, GIMP_RUN_WITH_LAST_VALS).status, GIMP_PDB_SUCCESS);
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

TEST_F(Interface, KeepingTheSelectionSharpIsOneUndoStep) {
  document_.select({100, 50, 100, 100});
  const Ref<GeglBuffer> selection = document_.selection(bounds(layer_));
  const Window dialog = open_dialog();
  ASSERT_TRUE(dialog.found());
  press("alt+r 1 2 Return alt+d Down alt+o");
  ASSERT_TRUE(dialog.program_ends());
  const Ref<GeglBuffer> expected =
      ui::blurred(original_.get(), {{"radius", "12"}}, selection.get());
  EXPECT_LT(ui::difference(pixels_of(layer_).get(), expected.get()), kRounding);

  press_in_gimp("ctrl+z");
  EXPECT_TRUE(shows(original_.get()));
  EXPECT_EQ(ui::difference(document_.selection(bounds(layer_)).get(), selection.get()), 0);
}

}  // namespace
}  // namespace phasor::plugin
