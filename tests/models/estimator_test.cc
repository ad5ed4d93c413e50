#include "models/estimator.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "image/loops.h"
#include "tests/models/stand_ins.h"
#include "tests/settings/refusal.h"
#include "tests/support/folder.h"
#include "tests/support/property.h"

namespace phasor::test {
namespace {

using models::thumbnail_size;

TEST(ThumbnailSize, IsWhatTheFamilyWasTrainedOn) {
  EXPECT_EQ(thumbnail_size({6000, 4000}), (Size{784, 518}));
  EXPECT_EQ(thumbnail_size({3024, 4032}), (Size{518, 686}));
  EXPECT_EQ(thumbnail_size({1, 1}), (Size{518, 518}));
}

TEST(ThumbnailSize, IsInWholePatchesKeepsTheShapeAndBoundsTheWork) {
  expect_always([] {
    const Size photo = {any_int(1, 1 << any_int(1, 18)), any_int(1, 1 << any_int(1, 18))};
    const Size size = thumbnail_size(photo);
    RC_ASSERT(size.x % 14 == 0 && size.y % 14 == 0 && std::min(size.x, size.y) >= 14);
    // Even if all the work were attention, that is less than half as much again as for 3:2.
    RC_ASSERT(std::pow(size.x * size.y / (784.0 * 518), 2) < 1.5);
    const double shape = 1.0 * photo.x / photo.y;
    if (shape > 0.1 && shape < 10) RC_ASSERT(std::abs(size.x / shape / size.y - 1) < 0.08);
  });
}

class Estimates : public testing::Test {
 protected:
  void SetUp() override { SKIP_WITHOUT_RUNTIME(); }

  models::Estimator estimator(const std::string& kind) const {
    return {{kind, write_stand_in(folder_, kind)}, 2, cache_};
  }

  /// Red rises to the right, and green downwards.
  static models::Thumbnail ramps(std::uint8_t blue = 51) {
    models::Thumbnail photo = {{784, 518}, {}};
    for_each_point(rect_of(photo.size), [&](int x, int y) {
      photo.rgb.insert(photo.rgb.end(), {std::uint8_t(x / 4), std::uint8_t(y / 4), blue});
    });
    return photo;
  }

  const Folder folder_;
  const models::Cache cache_{folder_ / "cache", 100'000'000};
};

TEST_F(Estimates, FeedEachChannelNormalised) {
  const auto seen = [&](const char* channel) {
    const models::Tensor map = estimator(channel).estimate(ramps());
    EXPECT_EQ(map.size, (Size{784, 518}));
    return map.values.at(400 * 784 + 600);
  };
  EXPECT_NEAR(seen("red"), (150 / 255.0 - 0.485) / 0.229, 1e-5);
  EXPECT_NEAR(seen("green"), (100 / 255.0 - 0.456) / 0.224, 1e-5);
  EXPECT_NEAR(seen("blue"), (0.2 - 0.406) / 0.225, 1e-5);
}

TEST_F(Estimates, TakeNamesSizeAndPrecisionFromTheFile) {
  EXPECT_FALSE(estimator("fixed").sketch(ramps()));
  const models::Tensor map = estimator("fixed").estimate(ramps());
  ASSERT_EQ(map.size, (Size{70, 56}));
  EXPECT_NEAR(map.values[28 * 70], (28.5 / 56 * 518 / 4 / 255 - 0.456) / 0.224, 0.02);
}

TEST_F(Estimates, AreSketchedSmallUntilTheyAreCachedByPixelsAndModel) {
  EXPECT_EQ(estimator("blue").sketch(ramps()).value_or(models::Tensor()).size, (Size{294, 196}));
  const models::Tensor first = estimator("blue").estimate(ramps());
  EXPECT_FALSE(estimator("blue").sketch(ramps()));
  EXPECT_EQ(estimator("blue").estimate(ramps()).values, first.values);
  EXPECT_TRUE(estimator("blue").sketch(ramps(52)));

  const std::string file = write_stand_in(folder_, "blue");
  write_file(file, stand_in("green"));
  EXPECT_NE(models::Estimator({"blue", file}, 1, cache_).estimate(ramps()).values, first.values);
}

TEST_F(Estimates, CanBeStoppedAndLeaveNothingInTheCache) {
  for (int run = 0; run < 2; ++run) {
    const StopSource stop;
    const auto progress = [&](double done) {
      EXPECT_TRUE(done > 0 && done <= 1);
      stop.request_stop();
    };
    EXPECT_THROW(estimator("endless").estimate(ramps(), {stop.token(), progress}), Cancelled);
  }
}

TEST_F(Estimates, AreRefusedWithTheModelsNameAndWhatToDo) {
  for (const auto& [kind, words] : {std::pair{"words", "words is not a depth model"},
                                    {"classifier", "classifier is not a depth model"},
                                    {"features", "features is not a depth model"},
                                    {"filter", "filter is not a depth model"},
                                    {"nan", "nan gives values that are not numbers. Choose"}}) {
    models::Estimator bad = estimator(kind);
    EXPECT_THAT(settings::refusal([&] { bad.estimate(ramps()); }), testing::HasSubstr(words));
  }
}

TEST_F(Estimates, AreRefusedForAFileThatIsCutAnywhere) {
  const std::string whole = stand_in("green");
  for (std::size_t size = 0; size < whole.size(); size += 7) {
    write_file(folder_ / "cut", whole.substr(0, size));
    EXPECT_THAT(settings::refusal([&] {
                  models::try_out({"cut", folder_ / "cut"});
                }),
                testing::HasSubstr("cut is cut short"));
  }
}

}  // namespace
}  // namespace phasor::test
