#include "ui/dialog.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <random>
#include <set>

#include "base/message.h"
#include "engine/maps/color_scale.h"
#include "gegl/maps.h"
#include "kernel/outline.h"
#include "kernel/text.h"
#include "pipeline/providers.h"
#include "pipeline/resolve.h"
#include "settings/declarations.h"
#include "settings/presets.h"
#include "tests/support/folder.h"
#include "tests/ui/pictures.h"
#include "tests/ui/user.h"

namespace phasor::ui {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr int kPages = 6;
constexpr int kAperturePage = 3;

class Dialog : public testing::Test {
 protected:
  Dialog() { std::filesystem::remove_all(presets_.path()); }

  Choices after(const std::function<void(const User&)>& act, const Values& initial = {}) const {
    return User::session(host_, {settings_of(initial)}, act).value();
  }

  /// Makes the only map the photo's own, as a phone leaves it.
  void embed_depth(
      std::optional<Point> focus, const std::function<void()>& add_as_layer = [] {}) {
    auto own = as_map(depth_.get());
    own->kind = pipeline::Depth::Kind::kEmbedded;
    own->camera_focus = focus;
    host_.depth_maps = {{"Own", [own] { return own; }, add_as_layer}};
  }

  static constexpr Size kSize{1200, 600};
  const Ref<GeglBuffer> pixels_ = new_picture(kSize, patches, "R'G'B'A u8");
  const Ref<GeglBuffer> depth_ = new_picture({400, 200}, ramp(400), "Y' u8");
  Host host_{.drawable_name = "Photo",
             .drawable = [this](Output) { return Drawable(pixels_.get()); },
             .depth_maps = {{"Ramp", [map = as_map(depth_.get())] { return map; }}},
             .ways = {{Output::kEffect, "Effect"}, {Output::kMerged, "Merged", "It is for good."}}};
  const settings::PresetFolder presets_;
};

TEST_F(Dialog, TakesAMatteFromALayerOrTheSelectionAndSaysWhatIsWrongWithIt) {
  host_.depth_maps[0].open_as_matte =
      [matte = pipeline::matte_from_map(op::raw_map(depth_.get()))] { return matte; };
  host_.selection.emplace(op::raw_map(depth_.get()));
  const Choices by_layer = after([](const User& user) {
    user.choose("Matte", "Ramp");
    user.wait_for_preview();
    EXPECT_THAT(user.visible_text(), HasSubstr("mostly grey"));
  });
  EXPECT_EQ(by_layer.matte, 0);
  EXPECT_TRUE(by_layer.needs_scene());
  EXPECT_TRUE(open_drawable(host_, by_layer).scene.matte);

  const Choices by_selection = after([](const User& user) {
    user.click("Selection");
    EXPECT_THAT(user.visible_text(), HasSubstr("Find hair"));
    user.choose("Matte", "Ramp");
    user.choose("Matte", "The selection");
    user.wait_for_preview();
    EXPECT_THAT(user.visible_text(), Not(HasSubstr("Find hair")));
    EXPECT_THAT(user.visible_text(), Not(HasSubstr("mostly grey")));
  });
  EXPECT_FALSE(by_selection.matte);
  EXPECT_EQ(open_drawable(host_, by_selection).scene.matte, host_.selection->matte);
}

TEST_F(Dialog, ReturnsWhatItWasGivenToTheLastDigitOrNothing) {
  const Values values{{"radius", "1234.5678"}, {"aspect", "1.333"}, {"components", "7"}};
  EXPECT_EQ(after([](const User& user) { user.wait_for_preview(); }, values).settings,
            settings_of(values));
  EXPECT_FALSE(User::session(
      host_, {}, [](const User& user) { user.type("Radius", "5"); }, "Cancel"));
}

TEST_F(Dialog, HasANamedControlWithATooltipForEverySetting) {
  after([](const User& user) {
    for (const settings::Declaration& setting : settings::declarations()) {
      const bool is_shape = setting.name == std::string("shape");
      EXPECT_TRUE(gtk_widget_get_has_tooltip(user.control(is_shape ? "Band" : setting.label)))
          << setting.name;
    }
  });
}

TEST_F(Dialog, GivesNoKeyTwoMeanings) {
  after([](const User& user) {
    user.click("Depth map");
    for (int page = 0; page < kPages; ++page) {
      user.open_page(page);
      std::set<guint> keys;
      for (GtkWidget* widget : user.widgets()) {
        if (!GTK_IS_LABEL(widget) || !gtk_widget_get_mapped(widget)) continue;
        const guint key = gtk_label_get_mnemonic_keyval(GTK_LABEL(widget));
        EXPECT_TRUE(key == GDK_KEY_VoidSymbol || keys.insert(key).second) << name_of(widget);
      }
      EXPECT_GE(keys.size(), 18);
    }
  });
}

TEST_F(Dialog, FitsALaptopWithNoScrollingAndKeepsTheMainControlsInSight) {
  const auto check = [](const User& user, int page) {
    user.open_page(page);
    EXPECT_LE(gtk_widget_get_allocated_width(user.window()), 1366 - 20);
    EXPECT_LE(gtk_widget_get_allocated_height(user.window()), 768 - 60);
    for (const char* name : {"Radius", "Quality", "Components", "Lamp boost", "OK"}) {
      EXPECT_TRUE(gtk_widget_get_mapped(user.control(name))) << name;
    }
    for (GtkWidget* widget : user.widgets()) {
      EXPECT_FALSE(GTK_IS_SCROLLBAR(widget) && gtk_widget_get_mapped(widget)) << page;
    }
  };
  host_.selection.emplace(op::raw_map(depth_.get()));
  after([&](const User& user) {
    for (const char* sharp : {"Ellipse", "Depth map"}) {
      user.click(sharp);
      user.wait_for_preview();
      check(user, 0);
    }
    for (int page = 1; page < kPages; ++page) check(user, page);
  });
}

TEST_F(Dialog, KeepsOneThingSharpAndShowsOnlyItsControls) {
  host_.selection.emplace(op::raw_map(depth_.get()));
  const Choices choices = after([](const User& user) {
    user.open_page(0);
    EXPECT_THAT(user.visible_text(), Not(HasSubstr("Falloff")));
    user.click("Depth map");
    EXPECT_THAT(user.visible_text(), HasSubstr("Focus range"));
    user.click("Band");
    EXPECT_THAT(user.visible_text(), HasSubstr("Falloff"));
    EXPECT_THAT(user.visible_text(), Not(HasSubstr("Focus range")));
    user.click("Selection");
  });
  const Values suited = {{"radius", "1"}, {"radius-units", "percent"}};
  EXPECT_EQ(choices, (Choices{.settings = settings_of(suited), .keep_selection_sharp = true}));
}

TEST_F(Dialog, SaysWhatIsMissingForAChoice) {
  host_.depth_maps.clear();
  after([](const User& user) {
    for (const auto& [sharp, cause] :
         Values{{"Selection", "Nothing is selected"}, {"Depth map", "There is no depth map"}}) {
      user.click(sharp);
      user.wait_for_preview();
      EXPECT_THAT(user.problem(), HasSubstr(cause));
      EXPECT_FALSE(user.can_use("OK"));
    }
    user.click("Nothing");
  });
}

TEST_F(Dialog, ShowsWhatTheHostHasToSayAndKeepsTheSettings) {
  host_.notice = "The layer was resized.";
  host_.depth_maps[0].open = []() -> std::shared_ptr<pipeline::Depth> {
    throw Error("The map is gone.");
  };
  const Choices choices = after(
      [](const User& user) {
        user.wait_for_preview();
        EXPECT_EQ(user.problem(), "The layer was resized.");
        user.click("Depth map");
        user.wait_for_preview();
        EXPECT_EQ(user.problem(), "The map is gone.");
        user.click("Nothing");
      },
      {{"radius", "17"}});
  EXPECT_EQ(choices.settings, settings_of({{"radius", "17"}}));
}

TEST_F(Dialog, SaysHowAMapWasReadAndWhatIsOddAboutIt) {
  const Ref<GeglBuffer> square = new_picture({100, 100}, [](int x, int) {
    const auto [red, green, blue] = color_at(maps::ColorScale::kTurbo, x / 99.F);
    return Color{red, green, blue, 1};
  });
  auto turbo = as_map(square.get());
  turbo->warnings = {"It is stale."};
  host_.depth_maps.push_back({"Turbo", [turbo] { return turbo; }});
  after([](const User& user) {
    user.click("Depth map");
    user.choose("Depth map", "Turbo");
    user.wait_for_preview();
    for (const char* words : {"turbo", "100×100", "It is stale."}) {
      EXPECT_THAT(user.visible_text(), HasSubstr(words));
    }
    user.choose("Depth map", "Ramp");
    user.wait_for_preview();
    EXPECT_THAT(user.visible_text(), Not(HasSubstr("The depth map")));
    EXPECT_THAT(user.visible_text(), Not(HasSubstr("Add as layer")));
  });
}

TEST_F(Dialog, RefinesAPhonesDepthFocusesWhereItDidAndAddsItAsALayer) {
  int layers = 0;
  embed_depth(Point{0.8, 0.5}, [&layers] { ++layers; });
  const Choices choices = after([](const User& user) {
    user.click("Depth map");
    user.click("Add as layer");
    user.wait_for_preview();
    EXPECT_THAT(user.problem(), HasSubstr("hidden layer"));
  });
  EXPECT_EQ(layers, 1);
  EXPECT_GT(choices.settings.number("depth-refine"), 0);
  EXPECT_NEAR(choices.settings.number("focus"), 0.8, 0.01);
}

TEST_F(Dialog, AShapeIsDraggedInThePreview) {
  const Choices choices = after([](const User& user) {
    user.click("Ellipse");
    user.wait_for_preview();
    user.drag("Preview", {0.5, 0.5}, {0.3, 0.5});
    EXPECT_EQ(user.read("Centre X"), "0.300");
    user.drag("Preview", {0.3, 0.5}, {1.2, 0.5});
  });
  EXPECT_EQ(choices.settings.number("center-x"), 1);
  EXPECT_EQ(choices.settings.number("size"), settings::Settings().number("size"));
}

TEST_F(Dialog, MatchesTheGrainOrSaysWhyNot) {
  std::minstd_rand random(1);
  paint(pixels_.get(), [&](int, int) {
    const float level = std::uniform_real_distribution(0.45F, 0.55F)(random);
    return Color{level, level, level, 1};
  });
  const auto match = [](const User& user) {
    user.click("Match the photo's noise");
    user.wait_for_preview();
  };
  pipeline::Request request = {settings_of({{"match-grain", "true"}})};
  request.match_grain();
  const settings::Settings expected = resolve(request, {op::source_of(pixels_.get())}).settings;
  EXPECT_GT(expected.number("grain"), 0);
  EXPECT_EQ(after(match).settings, expected);
  // OK comes before the main loop has heard of the result.
  EXPECT_EQ(after([](const User& user) { user.click("Match the photo's noise"); }).settings,
            expected);

  gegl_buffer_clear(pixels_.get(), nullptr);
  after([&](const User& user) {
    match(user);
    EXPECT_THAT(user.problem(), HasSubstr("noise"));
  });
}

TEST_F(Dialog, StepsOverOneAndTwoBlades) {
  after([](const User& user) {
    GtkSpinButton* blades = GTK_SPIN_BUTTON(user.control("Blades"));
    gtk_spin_button_spin(blades, GTK_SPIN_STEP_FORWARD, 1);
    EXPECT_EQ(user.read("Blades"), "3");
    gtk_spin_button_spin(blades, GTK_SPIN_STEP_BACKWARD, 1);
    EXPECT_EQ(user.read("Blades"), "0");
  });
}

TEST_F(Dialog, OffersOutlinesAndReportsABrokenOne) {
  const Choices choices = after([](const User& user) {
    user.type("Outline", "M0 0 L1 x");
    user.wait_for_preview();
    EXPECT_THAT(user.problem(), HasSubstr("outline"));
    EXPECT_EQ(user.read("Ready-made outline"), "SVG path");
    EXPECT_FALSE(user.can_use("OK"));
    user.choose("Ready-made outline", "Heart");
  });
  EXPECT_EQ(choices.settings.text("outline"), kernel::kHeart);
}

TEST_F(Dialog, AQualitySetsTheCountAndACountShowsAsCustom) {
  const Choices choices = after([](const User& user) {
    user.choose("Quality", "High");
    EXPECT_EQ(user.read("Components"), "12");
    user.type("Components", "9");
    EXPECT_EQ(user.read("Quality"), "Custom");
    user.choose("Quality", "Draft");
    EXPECT_EQ(user.read("Components"), "3");
  });
  EXPECT_EQ(choices.settings, settings_of({{"quality", "draft"}}));
}

TEST_F(Dialog, GreysOutWhatDoesNotApply) {
  after([](const User& user) {
    const auto changes = [&user](const char* name, const std::function<void()>& action) {
      const bool before = user.can_use(name);
      action();
      EXPECT_NE(user.can_use(name), before) << name;
    };
    changes("Amount", [&] { user.choose("Bokeh", "Ring"); });
    changes("Curve", [&] { user.choose("Bokeh", "Custom curve"); });
    changes("Highlight threshold", [&] { user.type("Highlight boost", "0.5"); });
    changes("Focus", [&] { user.click("Depth map"); });
    changes("Stretch", [&] { user.click("Ellipse"); });
    changes("Grain size", [&] { user.type("Grain", "0.2"); });
    changes("Curvature", [&] { user.type("Blades", "6"); });
    changes("Blades", [&] { user.choose("Ready-made outline", "Star"); });
    changes("Quality", [&] { user.type("Kernel", "1,0,1,0"); });
  });
}

TEST_F(Dialog, AClickOnThePreviewFocusesThere) {
  for (const bool inverted : {false, true}) {
    const Choices choices = after([inverted](const User& user) {
      user.click("Depth map");
      if (inverted) user.click("Invert depth");
      user.wait_for_preview();
      user.click("Preview", {0.25, 0.5});
      user.wait_for_preview();
    });
    EXPECT_EQ(choices.depth_map, 0);
    EXPECT_NEAR(choices.settings.number("focus"), inverted ? 0.75 : 0.25, 0.01);
  }
}

TEST_F(Dialog, KeepsAllOfTheSubjectSharpOnAnyMapIfAsked) {
  paint(depth_.get(), [](int x, int y) {
    const float depth = x > 150 && x < 250 ? 0.5F + y / 1000.F : 0;
    return Color{depth, depth, depth, 1};
  });
  const Choices choices = after([](const User& user) {
    user.click("Depth map");
    user.click("Keep all of the subject sharp");
  });
  EXPECT_NEAR(choices.settings.number("focus"), 0.6, 0.02);
  EXPECT_NEAR(choices.settings.number("focus-range"), 0.13, 0.03);
}

TEST_F(Dialog, ReadsTheMapAgainInARangeThatIsTypedAndSaysWhatIsWrongWithIt) {
  const Choices choices = after([](const User& user) {
    EXPECT_FALSE(user.can_use("Near value"));
    user.click("Depth map");
    user.wait_for_preview();
    user.click("Preview", {0.25, 0.5});
    user.type("Near value", "0.5");
    user.type("Far value", "0.7");
    user.wait_for_preview();
    EXPECT_THAT(user.problem(), HasSubstr("0.5 and 0.7"));
    user.type("Far value", "0");
    user.wait_for_preview();
    EXPECT_EQ(user.problem(), "");
  });
  EXPECT_EQ(choices.settings.text("depth-far"), "0");
  EXPECT_NEAR(choices.settings.number("focus"), 0.5, 0.02);
}

TEST_F(Dialog, AClickCountsThoughOkFollowsAtOnce) {
  const Choices choices = after([](const User& user) {
    user.click("Depth map");
    user.wait_for_preview();
    user.click("Preview", {0.25, 0.5});
  });
  EXPECT_NEAR(choices.settings.number("focus"), 0.25, 0.01);
}

TEST_F(Dialog, AClickedPointStaysInFocusUntilTheFocusIsSetByHand) {
  after([](const User& user) {
    const auto focus_after_inverting = [&user] {
      user.click("Invert depth");
      user.wait_for_preview();
      return user.read("Focus");
    };
    user.click("Depth map");
    user.wait_for_preview();
    user.click("Preview", {0.25, 0.5});
    EXPECT_EQ(focus_after_inverting(), "0.75");
    user.type("Focus", "0.4");
    EXPECT_EQ(focus_after_inverting(), "0.40");
  });
}

TEST_F(Dialog, FocusesOnTheMiddleOfAPhotoThatNamesNoFocusAndSaysSo) {
  embed_depth(std::nullopt);
  after([](const User& user) {
    user.click("Depth map");
    user.wait_for_preview();
    EXPECT_EQ(user.read("Focus"), "0.50");
    EXPECT_THAT(user.visible_text(), HasSubstr("on its middle"));
    user.type("Focus", "0.4");
    user.wait_for_preview();
    EXPECT_THAT(user.visible_text(), Not(HasSubstr("on its middle")));
  });
}

TEST_F(Dialog, TheCurveIsShapedInTheCrossSection) {
  const Choices choices = after(
      [](const User& user) {
        user.open_page(kAperturePage);
        user.click("Cross-section", {0, 1});
      },
      {{"profile", "custom"}, {"curve", "1,1"}});
  const std::vector<double> curve = kernel::parse_curve(choices.settings.text("curve"));
  EXPECT_EQ(curve.front(), 0);
  EXPECT_EQ(curve.back(), 1);
}

TEST_F(Dialog, SaysWhatIsWrongWithAKernelUntilItIsMended) {
  after([](const User& user) {
    user.type("Kernel", "1,0,x,0");
    user.wait_for_preview();
    EXPECT_THAT(user.problem(), HasSubstr("kernel"));
    EXPECT_FALSE(user.can_use("OK"));
    user.type("Kernel", "1,0,1,0");
    user.wait_for_preview();
    EXPECT_EQ(user.problem(), "");
    EXPECT_TRUE(user.can_use("OK"));
  });
}

TEST_F(Dialog, ALookLeavesTheFocusAloneAndResetDoesNot) {
  const Values focused{{"focus", "0.3"}};
  const Choices look =
      after([](const User& user) { user.choose("Preset", "Mirror lens"); }, focused);
  EXPECT_EQ(look.settings.text("profile"), "ring");
  EXPECT_EQ(look.settings.number("focus"), 0.3);
  EXPECT_EQ(after([](const User& user) { user.click("Reset"); }, focused), Choices());
}

TEST_F(Dialog, APresetsShapeReplacesTheMapOnlyWhileItIsTriedOn) {
  presets_.save("Tilted", settings_of({{"shape", "band"}}));
  const Choices choices = after([](const User& user) {
    user.click("Depth map");
    user.choose("Preset", "Tilted");
    EXPECT_TRUE(user.can_use("Falloff"));
    user.choose("Preset", "Mirror lens");
  });
  EXPECT_EQ(choices.depth_map, 0);
  EXPECT_FALSE(choices.settings.has_shape());
}

TEST_F(Dialog, SavesLoadsAndDeletesAPreset) {
  const Values values{{"radius", "33"}, {"profile", "soft"}};
  after(
      [](const User& user) {
        user.type("Preset name", " Nuit d'été ");
        user.click("Save");
        EXPECT_EQ(user.read("Preset"), "Nuit d'été");
      },
      values);
  const Choices loaded = after([](const User& user) {
    user.choose("Preset", "Nuit d'été");
    user.click("Delete");
  });
  EXPECT_EQ(loaded.settings, settings_of(values));
  EXPECT_TRUE(presets_.names().empty());
}

TEST_F(Dialog, ReportsADamagedPresetAndDoesNotReplaceIt) {
  presets_.save("Mine", {});
  const std::string file = presets_.path() + "/Mine.preset";
  const std::string damaged = "version = 1\nradius = 1O\n";
  std::ofstream(file) << damaged;
  const Choices choices = after([](const User& user) {
    user.choose("Preset", "Mine");
    EXPECT_THAT(user.problem(), HasSubstr("Mine.preset: line 2: radius"));
    user.type("Preset name", "Mine");
    user.click("Replace");
    EXPECT_THAT(user.problem(), HasSubstr("not replaced"));
  });
  EXPECT_EQ(choices, Choices());
  EXPECT_EQ(std::filesystem::file_size(file), damaged.size());
}

}  // namespace
}  // namespace phasor::ui

int main(int argc, char** argv) {
  // The presets that the tests save and delete, and their cache, must never be a user's.
  const phasor::test::Folder config;
  for (const char* name : {"XDG_CONFIG_HOME", "XDG_CACHE_HOME", "PHASOR_MODELS"}) {
    g_setenv(name, config.c_str(), TRUE);
  }
  g_setenv("LC_ALL", "C.UTF-8", TRUE);
  g_setenv("LANGUAGE", "C", TRUE);
  testing::InitGoogleTest(&argc, argv);
  gtk_init(nullptr, nullptr);
  gegl_init(nullptr, nullptr);
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL);
  return RUN_ALL_TESTS();
}
