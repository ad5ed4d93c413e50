#include "engine/matte/pairs.h"

#include <algorithm>
#include <cmath>

#include "tests/engine/blur.h"

namespace phasor::test {
namespace {

using matte::Rgb;

double plain_vote(const matte::SureColors& sure, const Rgb& pixel, double expected) {
  double scale[3];
  for (int c = 0; c < 3; ++c) {
    double mean = 0;
    for (const Rgb& color : sure.subject) mean += 0.5 * color[c] / sure.subject.size();
    for (const Rgb& color : sure.backdrop) mean += 0.5 * color[c] / sure.backdrop.size();
    scale[c] = 0.4 / (mean + 0.02);
  }
  double weights = 0;
  double sum = 0;
  for (const Rgb& subject : sure.subject) {
    for (const Rgb& backdrop : sure.backdrop) {
      const auto cost = [&](double a) {
        double total = 0.01 * (a - expected) * (a - expected);
        for (int c = 0; c < 3; ++c)
          total += std::pow(scale[c] * (pixel[c] - a * subject[c] - (1 - a) * backdrop[c]), 2);
        return total;
      };
      // The lowest point of the parabola through three of its values.
      const double lowest = (cost(-1) - cost(1)) / (2 * (cost(-1) - 2 * cost(0) + cost(1)));
      const double best = std::clamp(lowest, 0.0, 1.0);
      const double weight = std::pow(0.01 + cost(best), -4);
      weights += weight;
      sum += weight * best;
    }
  }
  return sum / weights;
}

TEST(Pairs, VoteAsPlainLoopsDoOnEveryTarget) {
  const Picture random = noise(sized(64, 1));
  int next = 0;
  const auto any_color = [&] {
    const int x = next++;
    return Rgb{random(x, 0, 0), random(x, 0, 1), random(x, 0, 2)};
  };
  matte::SureColors sure;
  std::ranges::generate(sure.subject, any_color);
  std::ranges::generate(sure.backdrop, any_color);
  std::vector<Rgb> pixels(21);
  std::ranges::generate(pixels, any_color);
  on_every_target([&] {
    std::vector<float> coverage(pixels.size());
    for (std::size_t i = 0; i < pixels.size(); ++i) coverage[i] = i / 20.0F;
    vote_on_coverage(sure, pixels, coverage);
    for (std::size_t i = 0; i < pixels.size(); ++i)
      EXPECT_NEAR(coverage[i], plain_vote(sure, pixels[i], i / 20.0), 1e-4) << i;
  });
}

TEST(Pairs, LeaveTheExpectedCoverageWhereTheSidesAreAlike) {
  const matte::SureColors black = {};
  std::vector<float> coverage = {0.3F, 0.8F};
  vote_on_coverage(black, std::vector<Rgb>{{0, 0, 0}, {2, 2, 2}}, coverage);
  EXPECT_NEAR(coverage[0], 0.3, 1e-5);
  EXPECT_NEAR(coverage[1], 0.8, 1e-5);
}

}  // namespace
}  // namespace phasor::test
