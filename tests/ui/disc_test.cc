#include "ui/controls/disc.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "kernel/outline.h"
#include "tests/ui/pictures.h"

namespace phasor::ui {
namespace {

Disc disc_of(const Values& values) { return render_disc(aperture_of(settings_of(values))); }

float largest_difference(const Raster& a, const Raster& b) {
  float largest = 0;
  for (std::size_t i = 0; i < a.values.size(); ++i) {
    largest = std::max(largest, std::abs(a.values[i] - b.values.at(i)));
  }
  return largest;
}

TEST(Disc, ShowsEachSettingOfTheAperture) {
  const Disc plain = disc_of({{"blades", "5"}});
  for (const auto& [name, value] : Values{{"blades", "3"},
                                          {"blade-curvature", "-0.5"},
                                          {"outline", std::string(kernel::kHeart)},
                                          {"rotation", "30"},
                                          {"aspect", "2"},
                                          {"cat-eye", "0.8"},
                                          {"fringe", "1"}}) {
    Values values{{"blades", "5"}};
    values[name] = value;
    const Disc changed = disc_of(values);
    EXPECT_GT(largest_difference(changed.picture, plain.picture), 0.2) << name;
    EXPECT_EQ(changed.section, plain.section) << name;
  }
}

TEST(Disc, FitsItsPictureWhateverItsShape) {
  const Raster star = disc_of({{"outline", std::string(kernel::kStar)}, {"aspect", "4"}}).picture;
  const int edge = star.area.y;
  EXPECT_GT(star.at(0, edge / 2)[1], 0.5);
  for (int x = edge; x <= -edge; ++x) EXPECT_LT(star.at(x, edge)[1], 0.05) << x;
}

TEST(Disc, IgnoresWhatBelongsToThePicture) {
  EXPECT_EQ(aperture_of(settings_of({{"radius", "3"}, {"grain", "1"}, {"shape", "band"}})),
            settings::Settings());
}

}  // namespace
}  // namespace phasor::ui
