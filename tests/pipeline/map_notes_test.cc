#include "pipeline/map_notes.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/pipeline/scenes.h"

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

struct Report {
  std::string reading;
  std::vector<std::string> warnings;
};

Report report(const maps::RawMap& map, maps::DepthUnits units = maps::DepthUnits::kAuto) {
  Report said;
  const Picture photo = noise(kMapRect);
  const pipeline::Scene scene = {photo.source(), pipeline::depth_from_map(map)};
  for (const pipeline::Note& note : notes_on_depth(scene, units, false)) {
    (note.is_warning ? said.warnings.emplace_back() : said.reading) += note.text;
  }
  return said;
}

TEST(MapNotes, AreSilentOnAPlainMapAndOnWhatTheUserChose) {
  for (const auto& [reading, warnings] :
       {report(as_stored(ramp(0, 1))),
        report(as_stored(ramp(0.01, 0.1)), maps::DepthUnits::kDistance)}) {
    EXPECT_THAT(reading, IsEmpty());
    EXPECT_THAT(warnings, IsEmpty());
  }
}

TEST(MapNotes, SayWhatWasGuessed) {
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

TEST(MapNotes, WarnOfEachMistake) {
  EXPECT_THAT(report(as_stored(ramp(0, 1, sized(60, 101)))).warnings,
              ElementsAre(AllOf(HasSubstr("60×101"), HasSubstr("101×60"))));
  EXPECT_THAT(report({kMapRect, noise(kMapRect).reader(), true}).warnings,
              ElementsAre(HasSubstr("picture itself")));
  EXPECT_THAT(report(as_stored(noise(kMapRect, 4, false, 2))).warnings,
              ElementsAre(HasSubstr("no known scale")));
  EXPECT_THAT(report(as_stored(ramp(0.01, 0.09))).warnings,
              ElementsAre(AllOf(HasSubstr("0.01 to 0.09"), HasSubstr("millimetres"))));
}

TEST(MapNotes, DoubtOnlyAGuessUnderWhichTheGroundRecedes) {
  const Picture disparity = paint_map(kMapRect, [](int, int y) { return 2.0 + y; });
  const Picture distance = paint_map(kMapRect, [](int, int y) { return 100 / (2.0 + y); });
  const Picture drawn = paint_map(kMapRect, [](int, int y) { return 1 - y / 59.0; });
  EXPECT_THAT(report(as_stored(distance)).warnings, ElementsAre(HasSubstr("to distance")));
  EXPECT_THAT(report(as_stored(disparity, maps::Origin::kZChannel)).warnings,
              ElementsAre(HasSubstr("to disparity")));
  for (const Report& said :
       {report(as_stored(disparity)), report(as_stored(distance, maps::Origin::kZChannel)),
        report(as_stored(distance), maps::DepthUnits::kDisparity), report(as_stored(drawn))}) {
    EXPECT_THAT(said.warnings, IsEmpty());
  }
}

}  // namespace
}  // namespace phasor::test
