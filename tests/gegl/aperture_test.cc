// Depth of field against the truth: a layered scene, seen from every point of the aperture.
#include <gtest/gtest.h>

#include <cmath>
#include <cstdio>
#include <functional>
#include <numbers>
#include <stdexcept>

#include "tests/support/graph.h"

namespace phasor::test {
namespace {

constexpr double kRadius = 24;

const Rect kTracedRect = sized(320, 240);

/// Opaque where it covers, also behind nearer cards, and transparent elsewhere.
struct Card {
  double depth;
  Picture picture;
};

Card card(double depth, const std::function<bool(int x, int y)>& covers,
          const std::function<double(int x, int y, int channel)>& color) {
  Picture picture = paint(kTracedRect.grown({25, 25}), color);
  for_each_pixel(picture.rect, [&](int x, int y) { picture(x, y, 3) = covers(x, y) ? 1 : 0; });
  return {depth, picture};
}

/// From near to far: a post and a hedge, a ball, a fence, and a mottled sky with a row of lamps.
const std::vector<Card>& cards() {
  static const std::vector<Card> all = {
      card(
          1,
          [](int x, int y) {
            return std::abs(x - 60 - y / 5) < 14 || y > 205 + 10 * std::sin(x / 20.0);
          },
          [](int, int y, int c) { return (c == 1 ? 0.5 : 0.1) * (1 + 0.5 * std::sin(y / 3.0)); }),
      card(
          0.55, [](int x, int y) { return std::hypot(x - 150, y - 130) < 70; },
          [](int x, int y, int c) {
            return (c == 0 ? 0.6 : 0.15) * (1 + 0.6 * std::sin(x / 2.0) * std::sin(y / 2.0));
          }),
      card(
          0.25, [](int x, int y) { return x > 200 && x < 290 && y > 60; },
          [](int x, int, int c) { return (c == 2 ? 0.1 : 0.5) * (1 + 0.8 * std::sin(x / 4.0)); }),
      card(
          0, [](int, int) { return true; },
          [](int x, int y, int c) {
            const bool lamp = std::hypot(std::remainder(x, 47), y - 41) < 3;
            return lamp ? 4.0 : (c == 2 ? 0.2 : 0.04) * (1 + 0.3 * std::sin(x / 3.0 + y / 5.0));
          })};
  return all;
}

/// The depth and the colour that the ray through (u, v) of the unit aperture meets. Each card
/// shifts by its defocus.
std::pair<double, const float*> look(int x, int y, double u, double v, double focus) {
  for (const auto& [depth, picture] : cards()) {
    const double shift = kRadius * (depth - focus);
    const auto nearest = [](double offset) { return static_cast<int>(offset + 100.5) - 100; };
    const float* pixel = picture.view().at(x + nearest(shift * u), y + nearest(shift * v));
    if (pixel[3] > 0) return {depth, pixel};
  }
  throw std::logic_error("the sky covers all");
}

Picture traced(int rays, double focus) {
  constexpr double kGoldenAngle = std::numbers::pi * 0.7639320225;
  Picture picture = paint(kTracedRect, [](int, int, int) { return 0; });
  for (int ray = 0; ray < rays; ++ray) {
    const double r = rays > 1 ? std::sqrt((ray + 0.5) / rays) : 0;
    const double u = r * std::cos(ray * kGoldenAngle);
    const double v = r * std::sin(ray * kGoldenAngle);
    for_each_pixel(kTracedRect, [&](int x, int y) {
      const float* color = look(x, y, u, v, focus).second;
      for (int c = 0; c < 3; ++c) picture(x, y, c) += color[c] / rays;
    });
  }
  return picture;
}

TEST(Aperture, PhasorIsClearlyCloserThanLensBlur) {
  const Ref<GeglBuffer> pinhole = to_buffer(traced(1, 0));
  const Picture depth =
      paint_map(kTracedRect, [](int x, int y) { return look(x, y, 0, 0, 0).first; });
  // The scores are those of docs/method.md.
  for (const auto& [focus, score] : {std::pair{1.0, 40.6}, {0.55, 35.7}, {0.0, 38.1}}) {
    const double sharp = focus;  // clang 14 cannot capture a structured binding.
    const Picture truth = traced(800, focus);
    const Picture sizes =
        paint_map(kTracedRect, [&](int x, int y) { return std::abs(depth(x, y) - sharp); });
    const Graph ours("phasor:depth-of-field", {{"radius", kRadius}, {"focus", focus}},
                     pinhole.get(), to_buffer(depth).get());
    const Graph peer("gegl:lens-blur", {{"radius", kRadius}, {"linear-mask", 1.0}}, pinhole.get(),
                     to_buffer(sizes).get());
    // Neither can know what lies beyond the frame.
    const Rect inner = kTracedRect.grown({-24, -24});
    const double our_psnr = psnr(ours.render(inner), truth);
    const double peer_psnr = psnr(peer.render(inner), truth);
    std::printf("focus %g: Phasor %.1f dB, gegl:lens-blur %.1f dB\n", focus, our_psnr, peer_psnr);
    EXPECT_GT(our_psnr, peer_psnr + 3);
    EXPECT_NEAR(our_psnr, score, 1);
  }
}

}  // namespace
}  // namespace phasor::test
