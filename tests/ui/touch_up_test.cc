// Brushes, undo, the sharp zone, and what the dialog opens on.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "gegl/maps.h"
#include "settings/presets.h"
#include "tests/ui/pictures.h"
#include "tests/ui/user.h"
#include "ui/model.h"

namespace phasor::ui {
namespace {

using brush::Mark;
using testing::HasSubstr;

class TouchUp : public testing::Test {
 protected:
  static constexpr int kBrushPage = 1;
  static constexpr Size kLayer{2400, 1200};

  TouchUp() { std::filesystem::remove_all(settings::PresetFolder().path()); }

  Choices after(const std::function<void(const User&)>& act, const Values& initial = {}) const {
    return User::session(host_, {settings_of(initial)}, act).value();
  }

  static void take_brush(const User& user) {
    user.click("Depth map");
    user.open_page(kBrushPage);
    user.wait_for_preview();
  }

  /// Along the middle of the picture, which fills the preview's width.
  static Mark mark_at(const Choices& choices, double share) {
    return choices.strokes->at(static_cast<int>(share * kLayer.x), kLayer.y / 2);
  }

  void select_subject() {
    host_.selection.emplace(op::raw_map(subject_.get()), Rect{{0, 1200}, {300, 900}});
  }

  static Color subject(int x, int y) {
    const float level = x < 1200 && y >= 300 && y < 900 ? 1 : 0;
    return {level, level, level, 1};
  }

  const Ref<GeglBuffer> pixels_ = new_picture(kLayer, subject, "R'G'B' u8");
  const Ref<GeglBuffer> subject_ = new_picture(kLayer, subject, "Y' u8");
  const Ref<GeglBuffer> depth_ = new_picture({400, 200}, ramp(400), "Y' u8");
  Host host_{.drawable_name = "Photo",
             .drawable = [this](Output) { return Drawable(pixels_.get()); },
             .depth_maps = {{"Ramp", [map = as_map(depth_.get())] { return map; }}}};
};

TEST_F(TouchUp, EachBrushPaintsOnlyWhileItsPageShows) {
  const Choices choices = after([](const User& user) {
    take_brush(user);
    user.drag("Preview", {0.1, 0.5}, {0.9, 0.5});
    user.click("Blur brush");
    EXPECT_EQ(user.read("Blur amount"), "0.51");  // The median of the ramp's.
    user.type("Blur amount", "0.8");
    user.drag("Preview", {0.4, 0.5}, {0.6, 0.5});
    user.click("Eraser");
    user.type("Brush size", "20");
    user.click("Preview", {0.8, 0.5});
    user.open_page(0);
    user.click("Preview", {0.25, 0.5});
  });
  EXPECT_EQ(mark_at(choices, 0.25), (Mark{255, 0}));
  EXPECT_EQ(mark_at(choices, 0.5), (Mark{0, 204}));
  EXPECT_EQ(mark_at(choices, 0.84), Mark());
  EXPECT_NEAR(choices.settings.number("focus"), 0.25, 0.01);
}

TEST_F(TouchUp, AClickAddsOrRemovesOneDiscAndCanBeTakenBack) {
  const Choices choices = after([](const User& user) {
    user.open_page(kBrushPage);
    user.click("Remove a disc");
    EXPECT_FALSE(user.can_use("Brush size"));
    user.drag("Preview", {0.2, 0.5}, {0.3, 0.5});
    user.click("Add a disc");
    for (const double x : {0.6, 0.8}) user.click("Preview", {x, 0.5});
    user.wait_for_preview();
    user.click("Remove a disc");
    user.click("Preview", {0.8, 0.5});
    user.click("Focus brush");
    EXPECT_TRUE(user.can_use("Brush size"));
  });
  EXPECT_FALSE(choices.strokes->has_paint());
  const std::vector<lamps::DiscMark>& discs = choices.strokes->discs;
  ASSERT_EQ(discs.size(), 2U);
  EXPECT_FALSE(discs[0].adds());
  EXPECT_NEAR(discs[0].at.x, 0.2, 0.01);
  EXPECT_TRUE(discs[1].adds());
  EXPECT_NEAR(discs[1].at.x, 0.6, 0.01);
}

TEST_F(TouchUp, ABrushCanStopAtThePhotosEdges) {
  for (const bool stops : {false, true}) {
    const Choices choices = after([stops](const User& user) {
      take_brush(user);
      user.type("Brush size", "12");
      if (stops) user.click("Stop at edges");
      user.click("Preview", {0.49, 0.5});
    });
    EXPECT_EQ(mark_at(choices, 0.498).sharp, 255);
    EXPECT_EQ(mark_at(choices, 0.502).sharp, stops ? 0 : 255);
  }
}

TEST_F(TouchUp, UndoAndRedoTakeASettingAHandleOrAStrokeAtATime) {
  const auto undoing = [this](int undone, int redone = 0) {
    return after([=](const User& user) {
      user.click("Ellipse");
      user.type("Radius", "20");
      user.wait_for_preview();
      user.drag("Preview", {0.5, 0.5}, {0.3, 0.5});
      user.open_page(kBrushPage);
      user.drag("Preview", {0.7, 0.5}, {0.9, 0.5});
      user.click("Remove all strokes");
      for (int i = 0; i < undone; ++i) user.click("Undo");
      EXPECT_EQ(user.can_use("Undo"), undone < 5);
      for (int i = 0; i < redone; ++i) user.click("Redo");
      EXPECT_EQ(user.can_use("Redo"), redone < undone);
    });
  };
  const Choices moved = undoing(2);
  EXPECT_FALSE(moved.strokes);
  EXPECT_EQ(moved.settings,
            settings_of({{"shape", "ellipse"}, {"radius", "20"}, {"center-x", "0.3"}}));
  EXPECT_EQ(undoing(5), Choices());
  const Choices redone = undoing(5, 4);
  EXPECT_EQ(redone.settings, moved.settings);
  EXPECT_EQ(mark_at(redone, 0.8).sharp, 255);
}

TEST_F(TouchUp, TheSharpZoneHasTwoEndsAndTheFocusAMark) {
  const Choices choices = after(
      [](const User& user) {
        user.click("Depth map");
        user.open_page(0);
        // The graph has a margin of 7 pixels.
        const double width = gtk_widget_get_allocated_width(user.control("Sharp zone"));
        const auto at = [=](double depth) {
          return Point{(7 + (1 - depth) * (width - 14)) / width, 0.5};
        };
        user.drag("Sharp zone", at(0.4), at(0.2));
        EXPECT_EQ(user.read("Focus"), "0.40");
        user.drag("Sharp zone", at(0.6), at(0.8));
        user.drag("Sharp zone", at(0.5), at(0.6));
      },
      {{"focus", "0.5"}, {"focus-range", "0.1"}});
  EXPECT_EQ(choices.settings, settings_of({{"focus", "0.6"}, {"focus-range", "0.3"}}));

  Model model(host_, choices);
  model.start([](const Job& job) { job()(); });
  EXPECT_NEAR(model.focus_mark().value_or(Point()).x, 0.6, 0.02);
  EXPECT_NEAR(model.samples().histogram(4).back(), 0.25, 0.02);
  model.focus_at({0.1, 0.9});
  EXPECT_EQ(model.focus_mark(), (Point{0.1, 0.9}));
  model.keep_sharp(Sharp::kBand);
  EXPECT_FALSE(model.focus_mark());
}

TEST_F(TouchUp, ASelectionIsSharpAtFirstAndABandJoinsItAtItsFeet) {
  select_subject();
  host_.opens_on_subject = true;
  const Choices first = after([](const User&) {});
  EXPECT_EQ(open_drawable(host_, first).scene.depth, host_.selection->depth);

  const Choices joined = after([](const User& user) { user.click("Band"); });
  const pipeline::Parameters both =
      parameters_of(joined.settings, open_drawable(host_, joined).scene);
  EXPECT_TRUE(both.map && both.shape && !both.is_masked);
  EXPECT_EQ(joined.settings.number("center-y"), 0.75);

  const Choices within = after([](const User& user) {
    user.click("Band");
    user.click("Keep the selection sharp too");
  });
  EXPECT_EQ(open_drawable(host_, within).scene.mask, host_.selection->mask);
  const Choices ignored = after([](const User& user) {
    user.click("Nothing");
    user.click("Blur only within the selection");
  });
  EXPECT_FALSE(open_drawable(host_, ignored).scene.mask);
}

TEST_F(TouchUp, NoMapIsTakenUnaskedThatMayBeAnotherPhoto) {
  host_.depth_maps[0].is_likely = false;
  const Choices choices = after([](const User& user) {
    user.click("Depth map");
    user.wait_for_preview();
    EXPECT_THAT(user.problem(), HasSubstr("Choose the depth map"));
    EXPECT_FALSE(user.can_use("OK"));
    user.choose("Depth map", "Ramp");
  });
  EXPECT_EQ(choices.depth_map, 0);
}

TEST_F(TouchUp, LooksAndTheRadiusSuitThePicture) {
  const Ref<GeglBuffer> wide = new_picture({6120, 8}, patches);
  host_.drawable = [&](Output) { return Drawable(wide.get()); };
  after([](const User& user) {
    user.choose("Preset", "City lights");
    EXPECT_EQ(user.read("Radius"), "1.60");
    user.choose("Radius in", "px");
    EXPECT_EQ(user.read("Radius"), "97.9");
    for (GtkWidget* widget : user.widgets()) {
      if (GTK_IS_SCALE(widget) && name_of(widget) == "Radius")
        gtk_range_set_value(GTK_RANGE(widget), 1);
    }
    EXPECT_EQ(user.read("Radius"), "612.0");
    user.choose("Radius in", "%");
    user.type("Radius", "90");
    EXPECT_EQ(user.read("Radius"), "24.50");
  });
}

TEST_F(TouchUp, APresetKeepsWhereTheDepthComesFromButNotThisPhotosFocus) {
  std::shared_ptr<pipeline::Depth> own = as_map(depth_.get());
  own->kind = pipeline::Depth::Kind::kEmbedded;
  host_.depth_maps = {{"Own", [own] { return own; }, [] {}}};
  after([](const User& user) {
    user.click("Depth map");
    user.type("Focus", "0.3");
    user.type("Preset name", "Shoot");
    user.click("Save");
  });
  const settings::Settings saved = settings::PresetFolder().load("Shoot");
  EXPECT_EQ(saved.text("depth-source"), "embedded");
  EXPECT_EQ(saved.text("auto-focus"), "true");
  settings::PresetFolder().remove("Shoot");
}

TEST_F(TouchUp, ASceneIsNotMergedUnasked) {
  host_.ways = {{Output::kMerged, "Merged", "It is for good."}, {Output::kNewLayer, "New"}};
  const Choices choices = after([](const User& user) {
    EXPECT_EQ(user.read("Apply as"), "Merged");
    user.click("Depth map");
    EXPECT_EQ(user.read("Apply as"), "New");
    user.choose("Apply as", "Merged");
    EXPECT_THAT(user.visible_text(), HasSubstr("It is for good."));
  });
  EXPECT_EQ(way_for(host_, choices).output, Output::kMerged);
}

}  // namespace
}  // namespace phasor::ui
