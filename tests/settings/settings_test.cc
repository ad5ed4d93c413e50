#include "settings/settings.h"

#include <gtest/gtest.h>

#include <array>

#include "tests/settings/refusal.h"

namespace phasor::settings {
namespace {

TEST(Settings, StartAtTheOperationsDefaults) {
  const Settings settings;
  EXPECT_EQ(settings.number("radius"), 10);
  EXPECT_EQ(settings.text("quality"), "normal");
  EXPECT_EQ(settings.recipe().curve, "0.4,0.5,0.7,1");
}

TEST(Settings, NumbersKeepEveryDigitInText) {
  Settings written;
  Settings read;
  written.set_number("radius", 100.0 / 3);
  read.set_text("radius", written.text("radius"));
  EXPECT_EQ(read, written);
}

TEST(Settings, RefusalsNameThePropertyAndChangeNothing) {
  constexpr std::array<const char*, 3> kCases[] = {
      {"radius", "1501", "radius: 1501 is not between 0 and 1500"},
      {"radius", "nan", "radius: nan is not between 0 and 1500"},
      {"radius", "2,5", "radius: \"2,5\" is not a number such as 2 or 0.5"},
      {"radius", "", "radius: \"\" is not a number such as 2 or 0.5"},
      {"components", "2.5", "components: 2.5 is not a whole number"},
      {"border", "mirror", "border: \"mirror\" is not one of contain, wrap, spread, panorama"},
      {"raduis", "3", "there is no setting \"raduis\""},
  };
  for (const auto& bad : kCases) {
    Settings settings;
    EXPECT_EQ(refusal([&] { settings.set_text(bad[0], bad[1]); }), bad[2]);
    EXPECT_EQ(settings, Settings());
  }
}

TEST(Settings, ACurveMattersOnlyWhenItIsInUse) {
  Settings settings;
  settings.set_text("curve", "0,0");
  EXPECT_EQ(refusal([&] { settings.validate(); }), "accepted");
  settings.set_text("profile", "Custom");
  EXPECT_TRUE(refusal([&] { settings.validate(); }).starts_with("curve: "));
}

}  // namespace
}  // namespace phasor::settings
