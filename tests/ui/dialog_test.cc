#include "ui/dialog.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <set>

#include "kernel/text.h"
#include "settings/operations.h"
#include "settings/presets.h"
#include "tests/ui/pictures.h"
#include "tests/ui/user.h"

namespace phasor::ui {
namespace {

using testing::HasSubstr;

class Dialog : public testing::Test {
 protected:
  Dialog() { std::filesystem::remove_all(presets_.path()); }

  Choices after(const std::function<void(const User&)>& act, const Values& initial = {}) const {
    return User::session(host_, {settings_of(initial)}, act).value();
  }

  static constexpr Size kSize{1600, 900};
  const Ref<GeglBuffer> pixels_ = new_picture(kSize, patches, "R'G'B'A u8");
  const Ref<GeglBuffer> depth_ = new_picture({400, 225}, ramp(400), "Y' u8");
  const Host host_{"Photo",
                   {pixels_.get()},
                   {{"Ramp", [this] { return OpenMap{depth_.get()}; }}},
                   Output::kEither};
  const settings::PresetFolder presets_;
};

TEST_F(Dialog, ReturnsWhatItWasGivenToTheLastDigitOrNothing) {
  const Values values{{"radius", "1234.5678"}, {"aspect", "1.333"}, {"components", "7"}};
  EXPECT_EQ(after([](const User& user) { user.wait_for_preview(); }, values).settings,
            settings_of(values));
  EXPECT_FALSE(User::session(
      host_, {}, [](const User& user) { user.type("Radius", "5"); }, "Cancel"));
}

TEST_F(Dialog, HasANamedControlWithATooltipForEverySetting) {
  after([](const User& user) {
    for (GParamSpec* spec : settings::properties()) {
      EXPECT_TRUE(gtk_widget_get_has_tooltip(user.control(g_param_spec_get_nick(spec))))
          << spec->name;
    }
  });
}

TEST_F(Dialog, GivesNoKeyTwoMeanings) {
  after([](const User& user) {
    std::set<guint> keys;
    for (GtkWidget* widget : user.widgets()) {
      const guint key = GTK_IS_LABEL(widget) ? gtk_label_get_mnemonic_keyval(GTK_LABEL(widget))
                                             : GDK_KEY_VoidSymbol;
      EXPECT_TRUE(key == GDK_KEY_VoidSymbol || keys.insert(key).second) << name_of(widget);
    }
    EXPECT_GE(keys.size(), 20);
  });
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
    changes("Focus", [&] { user.choose("Depth map", "Ramp"); });
    changes("Merge into the layer", [&] { user.choose("Depth map", "None: blur evenly"); });
    changes("Quality", [&] { user.type("Kernel", "1,0,1,0"); });
  });
}

TEST_F(Dialog, AClickOnThePreviewFocusesThere) {
  for (const bool inverted : {false, true}) {
    const Choices choices = after([inverted](const User& user) {
      user.choose("Depth map", "Ramp");
      if (inverted) user.click("Invert depth");
      user.wait_for_preview();
      user.click("Preview", {0.25, 0.5});
    });
    EXPECT_EQ(choices.depth_map, 0);
    EXPECT_NEAR(choices.settings.number("focus"), inverted ? 0.75 : 0.25, 0.01);
  }
}

TEST_F(Dialog, TheCurveIsShapedInTheCrossSection) {
  const Choices choices = after(
      [](const User& user) {
        user.wait_for_preview();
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
  // The presets that the tests save and delete must never be a user's.
  const phasor::Owned<char> config(g_dir_make_tmp("phasor-XXXXXX", nullptr));
  g_setenv("XDG_CONFIG_HOME", config.get(), TRUE);
  g_setenv("LC_ALL", "C.UTF-8", TRUE);
  g_setenv("LANGUAGE", "C", TRUE);
  testing::InitGoogleTest(&argc, argv);
  gtk_init(nullptr, nullptr);
  gegl_init(nullptr, nullptr);
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL);
  const int status = RUN_ALL_TESTS();
  std::filesystem::remove_all(config.get());
  return status;
}
