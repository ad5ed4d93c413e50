// Subject, in the dialog. The model is a stand-in, to which green is near.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "settings/presets.h"
#include "tests/models/hub.h"
#include "tests/models/stand_ins.h"
#include "tests/support/folder.h"
#include "tests/ui/pictures.h"
#include "tests/ui/user.h"
#include "ui/depth_search.h"

namespace phasor::ui {
namespace {

using testing::HasSubstr;

/// A near slab in the middle, and one at half that depth on the left.
Color slabs(int x, int y) {
  const float green = y < 100 ? 0 : x > 1200 && x < 1800 ? 1 : x > 300 && x < 600 ? 0.5F : 0;
  return {patches(x, y)[0], green, 0, 1};
}

class Subject : public testing::Test {
 protected:
  void SetUp() override {
    SKIP_WITHOUT_RUNTIME();
    std::filesystem::remove_all(files::to_path(g_get_user_cache_dir()) / "phasor");
  }

  Choices after(const std::function<void(const User&)>& act, const Values& initial = {}) const {
    return User::session(host_, {settings_of(initial)}, act).value();
  }

  static void wait_for(const User& user, const std::string& words) {
    wait_until([&] { return user.visible_text().find(words) != std::string::npos; });
  }

  static void wait_for_depth(const User& user) {
    wait_until([&] { return !gtk_widget_get_mapped(user.control("Progress")); });
    user.wait_for_preview();
  }

  static void expect_focus(const Choices& choices, double depth) {
    EXPECT_NEAR(choices.settings.number("focus"), depth, choices.settings.number("focus-range"));
    EXPECT_LT(choices.settings.number("focus-range"), 0.1);
  }

  test::Hub hub_{test::stand_in("green")};
  const test::Folder folder_;
  const Ref<GeglBuffer> pixels_ = new_picture({3000, 400}, slabs, "R'G'B'A u8");
  Host host_{.drawable_name = "Photo",
             .drawable = [this](Output) { return Drawable(pixels_.get()); },
             .models = {folder_ / "models", hub_.listing()}};
};

TEST_F(Subject, IsOneClickAndOkWaitsForTheFullEstimate) {
  host_.models.get();
  const Choices choices = after([](const User& user) { user.click("Subject"); });
  ASSERT_TRUE(choices.found);
  EXPECT_EQ(choices.found->raw.extent.size(), models::thumbnail_size({3000, 400}));
  expect_focus(choices, 1);
  EXPECT_EQ(parameters_of(choices.settings, open_drawable(host_, choices).scene).lens.radius, 30);
}

TEST_F(Subject, IsSketchedFirstAndNotAgainOnceItIsCached) {
  host_.models.get();
  const auto widths_shown = [this] {
    std::vector<int> widths;
    Model model(host_, {});
    DepthSearch search(model);
    model.start([](const Job& job) { job()(); });
    model.observe([&] {
      if (const auto& found = model.choices().found) widths.push_back(found->raw.extent.x.size());
    });
    model.keep_sharp(Sharp::kSubject);
    wait_until([&] { return !model.is_searching(); });
    return widths;
  };
  const int full = models::thumbnail_size({3000, 400}).x;
  EXPECT_THAT(widths_shown(), testing::ElementsAre(testing::Lt(full / 2), full));
  EXPECT_THAT(widths_shown(), testing::ElementsAre(full));
}

TEST_F(Subject, IsWhatIsClickedUntilTheFocusIsSetByHand) {
  host_.models.get();
  const auto click_left = [](const User& user) {
    user.click("Subject");
    wait_for_depth(user);
    user.click("Preview", {0.15, 0.5});
  };
  const Choices clicked = after(click_left, {{"radius", "7"}});
  expect_focus(clicked, 0.5);
  EXPECT_EQ(clicked.settings.number("radius"), 7);

  const Choices typed = after([&](const User& user) {
    click_left(user);
    user.type("Focus", "0.2");
    user.choose("Depth from", "An estimate");
  });
  EXPECT_EQ(typed.settings.number("focus"), 0.2);
  EXPECT_EQ(typed.settings.number("auto-focus"), 0);
}

TEST_F(Subject, IsFoundAnewForAPresetAndOutlastsALook) {
  host_.models.get();
  const Values saved = {{"depth-source", "auto"}, {"auto-focus", "true"}, {"focus", "0.3"}};
  settings::PresetFolder().save("Shoot", settings_of(saved));
  const Choices by_preset = after([](const User& user) {
    user.choose("Preset", "Shoot");
    wait_for_depth(user);
    EXPECT_EQ(user.read("Preset"), "Shoot");
  });
  expect_focus(by_preset, 1);
  settings::PresetFolder().remove("Shoot");

  const Choices choices = after([](const User& user) { user.choose("Preset", "Swirl"); }, saved);
  EXPECT_GT(choices.settings.number("cat-eye"), 0);
  expect_focus(choices, 1);
  EXPECT_FALSE(after([](const User& user) { user.choose("Preset", "Miniature"); }, saved).found);
}

TEST_F(Subject, StaysAliveWhileTheModelRunsAndCanBeStopped) {
  const Choices choices = after(
      [](const User& user) {
        user.click("Subject");
        user.type("Radius", "21");
        user.wait_for_preview();
        user.open_page(0);
        EXPECT_TRUE(gtk_widget_get_mapped(user.control("Progress")));
        user.click("Stop");
      },
      {{"depth-model", test::write_stand_in(folder_, "endless")}});
  EXPECT_FALSE(choices.needs_scene());
  EXPECT_EQ(choices.settings.number("radius"), 21);
}

TEST_F(Subject, AsksBeforeItDownloadsAndSaysWhyThatFailed) {
  hub_.answer([](const test::Hub::Request&) { return test::Hub::respond(429, ""); });
  const Choices choices = after([this](const User& user) {
    user.click("Subject");
    wait_for(user, host_.models.listing().question());
    EXPECT_FALSE(user.can_use("OK"));
    user.click("Not now");
    user.click("Subject");
    wait_for(user, "Apache-2.0");
    EXPECT_TRUE(hub_.requests().empty());

    user.click("Download");
    wait_for(user, "HTTP 429");
    hub_.answer({});
    user.click("Try again");
    wait_for(user, "Apache-2.0");
    user.click("Download");
  });
  expect_focus(choices, 1);
}

TEST_F(Subject, RefusesOkAfterAFaultUntilAnotherModelIsChosen) {
  host_.models.import(test::write_stand_in(folder_, "fixed"));
  const Choices choices = after(
      [](const User& user) {
        EXPECT_EQ(user.read("Depth model"), "nan.onnx");
        wait_for(user, "not numbers");
        EXPECT_FALSE(user.can_use("OK"));
        user.choose("Depth model", "fixed");
      },
      {{"depth-source", "estimated"}, {"depth-model", test::write_stand_in(folder_, "nan")}});
  ASSERT_TRUE(choices.found);
  EXPECT_EQ(choices.found->raw.extent.size(), (Size{70, 56}));
}

TEST_F(Subject, NeedsNoModelForAPhotoThatHasItsOwnDepthAndFitsALaptop) {
  std::shared_ptr<pipeline::Depth> own = as_map(new_picture({300, 40}, ramp(300), "Y' u8").get());
  own->kind = pipeline::Depth::Kind::kEmbedded;
  host_.own_depth = [own](settings::DepthSource) { return own; };
  host_.opens_on_subject = true;
  host_.ways.push_back({Output::kNewLayer, "New"});
  const Choices choices = after([](const User& user) {
    EXPECT_FALSE(user.can_use("Undo"));
    wait_for(user, "No subject stands out");
    user.open_page(0);
    for (GtkWidget* widget : user.widgets()) {
      EXPECT_FALSE(GTK_IS_SCROLLBAR(widget) && gtk_widget_get_mapped(widget));
    }
  });
  EXPECT_EQ(choices.found, own);
  EXPECT_EQ(choices.settings.number("depth-refine"), 1);
}

TEST_F(Subject, ThatWasKeptNeedsNoSearchAndKeepsItsValues) {
  std::shared_ptr<pipeline::Depth> kept = as_map(new_picture({300, 40}, ramp(300), "Y' u8").get());
  kept->kind = pipeline::Depth::Kind::kEmbedded;
  const Choices initial = {.settings = settings_of({{"depth-source", "auto"}, {"focus", "0.3"}}),
                           .found = kept};
  EXPECT_EQ(User::session(host_, initial, wait_for_depth), initial);
  EXPECT_TRUE(hub_.requests().empty());
}

TEST_F(Subject, ComesBackWithWhatWasClickedOnUndo) {
  host_.models.get();
  const Choices choices = after([](const User& user) {
    user.click("Subject");
    wait_for_depth(user);
    user.click("Preview", {0.15, 0.5});
    user.click("Band");
    user.click("Undo");
  });
  expect_focus(choices, 0.5);
}

TEST_F(Subject, ComesBackUnrefinedOnUndoIfItWas) {
  std::shared_ptr<pipeline::Depth> own = as_map(new_picture({300, 40}, ramp(300), "Y' u8").get());
  own->kind = pipeline::Depth::Kind::kEmbedded;
  host_.own_depth = [own](settings::DepthSource) { return own; };
  const Choices choices = after([](const User& user) {
    user.click("Subject");
    wait_until([&] { return user.read("Refine outlines") == "1.00"; });
    user.type("Refine outlines", "0");
    user.click("Nothing");
    user.click("Undo");
  });
  EXPECT_EQ(choices.found, own);
  EXPECT_EQ(choices.settings.number("depth-refine"), 0);
}

}  // namespace
}  // namespace phasor::ui
