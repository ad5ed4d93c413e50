#include "settings/depth.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/engine/maps/maps.h"

namespace phasor::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const Rect kMapRect = sized(101, 60);

Picture ramp(double left, double right, const Rect& rect = kMapRect) {
  return paint_map(rect,
                   [&](int x, int) { return left + (right - left) * x / (rect.x.size() - 1); });
}

settings::MapReport report(const maps::RawMap& map, const char* units = "auto") {
  settings::Settings chosen;
  chosen.set_text("depth-units", units);
  return settings::report_on(map, detect_encoding(chosen, map), noise(kMapRect).source());
}

TEST(MapReports, AreSilentOnAPlainMapAndOnWhatTheUserChose) {
  for (const auto& [reading, warnings] :
       {report(as_stored(ramp(0, 1))), report(as_stored(ramp(0.01, 0.1)), "distance")}) {
    EXPECT_THAT(reading, IsEmpty());
    EXPECT_THAT(warnings, IsEmpty());
  }
}

TEST(MapReports, SayWhatWasGuessed) {
  EXPECT_THAT(report(as_stored(ramp(5, 300))).reading, HasSubstr("disparity, from 5 (far) to 300"));
  EXPECT_THAT(report(as_stored(ramp(2, 3), maps::Origin::kZChannel)).reading,
              HasSubstr("distance, from 2 to 3"));
  const Picture turbo = paint(kMapRect, [](int x, int, int c) {
    return color_at(maps::ColorScale::kTurbo, x / 100.0F)[c];
  });
  EXPECT_THAT(report(as_stored(turbo)).reading,
              AllOf(HasSubstr("turbo"), HasSubstr("red is near")));
  EXPECT_THAT(report(as_stored(turbo)).warnings, IsEmpty());
  Picture mask(kMapRect, 4, 1);
  fill(mask.view().crop(sized(40, 60)), 0);
  EXPECT_THAT(report(as_stored(mask)).reading, HasSubstr("alpha"));
}

TEST(MapReports, WarnOfEachMistake) {
  EXPECT_THAT(report(as_stored(ramp(0, 1, sized(60, 101)))).warnings,
              ElementsAre(AllOf(HasSubstr("60×101"), HasSubstr("101×60"))));
  EXPECT_THAT(report({kMapRect, noise(kMapRect).reader(), true}).warnings,
              ElementsAre(HasSubstr("picture itself")));
  EXPECT_THAT(report(as_stored(noise(kMapRect, 4, false, 2))).warnings,
              ElementsAre(HasSubstr("no known scale")));
  EXPECT_THAT(report(as_stored(ramp(0.01, 0.09))).warnings,
              ElementsAre(AllOf(HasSubstr("0.01 to 0.09"), HasSubstr("millimetres"))));
}

TEST(FocusAt, FollowsInversion) {
  const Picture map = ramp(0, 1);
  settings::Settings chosen;
  EXPECT_NEAR(focus_at(chosen, {kMapRect, map.reader()}, 0.2, 0.5), 0.2, 1e-6);
  chosen.set_number("invert-depth", 1);
  EXPECT_NEAR(focus_at(chosen, {kMapRect, map.reader()}, 0.2, 0.5), 0.8, 1e-6);
}

}  // namespace
}  // namespace phasor::test
