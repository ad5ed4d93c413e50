// The designer and the stored designs, measured without the designer's own code.
#include "kernel/design.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "kernel/discs.h"

namespace phasor::kernel {
namespace {

double ripple(const Components& components, double from, double to, const Shape& wanted) {
  double largest = 0;
  for (int i = 0; i <= 20000; ++i) {
    const double r = std::lerp(from, to, i / 20000.0);
    double value = 0;
    for (const auto& [a, b, A, B] : components) {
      value += std::exp(-a * r * r) * (A * std::cos(b * r * r) + B * std::sin(b * r * r));
    }
    largest = std::max(largest, std::abs(value - wanted(r)));
  }
  return largest;
}

double inside(const Components& components) {
  return ripple(components, 0, 1, [](double) { return 1; });
}

double outside(const Components& components, double from, double to) {
  return ripple(components, from, to, [](double) { return 0; });
}

TEST(Designer, BeatsThePublishedDiscsAndReportsItsFigures) {
  for (const auto& [count, limit] : {std::pair{5, 0.0039}, std::pair{6, 0.0015}}) {
    const Goal goal = {.components = count};
    const Components disc = design(goal);
    EXPECT_LE(inside(disc), limit);
    EXPECT_LE(outside(disc, 1.2, 20), limit);
    EXPECT_NEAR(measure(disc, goal).inner_ripple, inside(disc), 1e-6);
    EXPECT_NEAR(measure(disc, goal).outer_ripple, outside(disc, 1.2, 20), 1e-5);
  }
}

TEST(Designer, RepeatsAndShowsProgress) {
  std::vector<double> heard;
  const Search search = {
      .restarts = 3, .seed = 9, .progress = [&](double done) { heard.push_back(done); }};
  const Components first = design({.components = 2}, search);
  EXPECT_TRUE(std::ranges::is_sorted(heard));
  EXPECT_DOUBLE_EQ(heard.at(3), 1);
  EXPECT_EQ(design({.components = 2}, search), first);
}

TEST(Designer, FollowsAProfileAndWeighsTheOuterBand) {
  const Shape cone = curve_shape({0.5, 1});
  const Components kernel =
      design({.shape = cone, .components = 5, .outer_weight = 20}, {.restarts = 2});
  const double inner = ripple(kernel, 0, 1, cone);
  EXPECT_LT(inner, 0.05);
  EXPECT_LT(outside(kernel, 1.2, 10), inner / 18);
}

TEST(Designer, RefusesGoalsOutOfRange) {
  const auto refused_for = [](const char* word) {
    return testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(word));
  };
  EXPECT_THAT([] { design({.components = 25}); }, refused_for("components"));
  EXPECT_THAT([] { design({.transition = std::nan("")}); }, refused_for("transition"));
  EXPECT_THAT([] { design({.outer_weight = 0}); }, refused_for("weight"));
}

TEST(StoredDiscs, AreFlatInsideAndCleanOutside) {
  constexpr double kInside[] = {0.09, 0.03, 0.025, 0.015, 0.012, 0.009};
  constexpr double kOutside[] = {0.011, 2e-3, 8e-4, 3e-4, 1.2e-4, 9e-5};
  for (int count = 1; count <= kMaxComponents; ++count) {
    SCOPED_TRACE(count);
    const Components disc = stored_disc(count);
    const double stop = 1 + disc_goal(count).transition;
    EXPECT_EQ(disc.size(), count);
    EXPECT_LE(inside(disc), kInside[std::min(count, 6) - 1]);
    EXPECT_LE(outside(disc, stop, std::sqrt(2) * stop), kOutside[std::min(count, 6) - 1]);
    if (count > 1) {
      EXPECT_LT(stop, 1 + disc_goal(count - 1).transition);
    }
  }
}

TEST(StoredDiscs, AreTheDesignersOutput) {
  const Components fresh = design(disc_goal(3));
  EXPECT_LT(ripple(stored_disc(3), 0, 1.9, [&](double r) { return evaluate(fresh, r); }), 1e-3);
}

TEST(ClassicDiscs, HaveThePublishedRipple) {
  for (int count = 1; const double published : {0.2326, 0.0773, 0.0274, 0.0109, 0.0041, 0.00199}) {
    const Components disc = classic_disc(count++);
    EXPECT_NEAR(std::max(inside(disc), outside(disc, 1.2, 10)), published, 1e-4);
  }
}

}  // namespace
}  // namespace phasor::kernel
