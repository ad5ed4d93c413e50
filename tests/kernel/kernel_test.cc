#include "kernel/kernel.h"

#include <gtest/gtest.h>

#include <cmath>

#include "kernel/taps.h"
#include "tests/support/property.h"

namespace phasor::kernel {
namespace {

double at(const Recipe& recipe, double r) { return evaluate(make_kernel(recipe).components, r); }

TEST(Kernel, EveryDiscFallsToHalfAtOne) {
  for (int count = 1; count <= kMaxComponents; ++count) {
    EXPECT_NEAR(at({.components = count}, 1), 0.5, 1e-3) << count;
    EXPECT_NEAR(at({.components = count, .profile = Profile::kClassic}, 1), 0.5, 1e-3) << count;
  }
}

TEST(Kernel, CountOverridesQualityAndTextOverridesAll) {
  EXPECT_EQ(make_kernel({.quality = Quality::kUltra}).components.size(), 20);
  EXPECT_EQ(make_kernel({.quality = Quality::kUltra, .components = 4}).components.size(), 4);
  EXPECT_EQ(make_kernel({.components = 9, .profile = Profile::kClassic}).components.size(), 6);
  const Recipe gaussian = {
      .components = 9, .profile = Profile::kCustom, .curve = "unread", .kernel = "5,0,3,0"};
  EXPECT_NEAR(at(gaussian, 1), 0.5, 1e-3);
  EXPECT_NEAR(at(gaussian, 2), 1.0 / 16, 1e-3);
}

TEST(Kernel, AmountDeepensEachProfile) {
  const auto centre_over_rim = [](Profile profile, double amount) {
    const Recipe recipe = {.profile = profile, .amount = amount};
    return at(recipe, 0.1) / at(recipe, 0.88);
  };
  for (const Profile profile : {Profile::kSoft, Profile::kBubble, Profile::kRing}) {
    EXPECT_NEAR(centre_over_rim(profile, 0), 1, 0.03);
  }
  EXPECT_GT(centre_over_rim(Profile::kSoft, 0.5), 3);
  EXPECT_GT(centre_over_rim(Profile::kSoft, 1), 10);
  EXPECT_LT(centre_over_rim(Profile::kBubble, 0.5), 0.6);
  EXPECT_LT(centre_over_rim(Profile::kBubble, 1), 0.3);
  EXPECT_NEAR(centre_over_rim(Profile::kRing, 0.5), 0, 0.03);
}

TEST(Taps, SumToOneWithoutCancellation) {
  test::expect_always([] {
    const Kernel kernel = make_kernel({.components = test::any_int(1, 8)});
    const Taps taps =
        sample(kernel, {test::any_real(0, 40)}, {kernel.working_radius, test::any_int(0, 1) == 1});
    double sum = 0;
    double gross = 0;
    for (int k = 0; k < taps.terms; ++k) {
      for (int y = 0; y <= taps.reach_y; ++y) {
        for (int x = 0; x <= taps.reach_x; ++x) {
          const double across = taps.table ? (x == k ? 1 : 0) : taps.across[x * taps.terms + k];
          sum += 4 * across * taps.down[y * taps.terms + k];
          gross += 4 * std::abs(across * taps.down[y * taps.terms + k]);
        }
      }
    }
    RC_ASSERT(std::abs(sum - 1) < 1e-6);
    RC_ASSERT(gross < 5);
  });
}

}  // namespace
}  // namespace phasor::kernel
