// `border = panorama`, through all the stages.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/pipeline/scenes.h"

namespace phasor::test {
namespace {

constexpr Rect kAround = {{0, 256}, {0, 96}};

Picture as_panorama(Values values, const Picture& photo, const Picture* map = nullptr) {
  values["border"] = "panorama";
  const pipeline::Scene scene = scene_of(photo, map);
  Picture result(photo.rect);
  pipeline_for(settings_of(values), scene).render(scene, result.rect, result.sink());
  return result;
}

/// As seen after half a turn, which brings the seam to the middle.
Picture turned_round(const Picture& picture) {
  Picture turned = picture;
  for_each_pixel(kAround, [&](int x, int y) {
    std::copy_n(picture.view().at((x + 128) % 256, y), picture.channels, turned.view().at(x, y));
  });
  return turned;
}

TEST(Panorama, IsTheSameWhereverItsSeamIs) {
  const Picture photo = noise(kAround);
  const Picture map = paint_map(kAround, [](int x, int y) { return x < 40 && y > 30; });
  const Picture turned_map = turned_round(map);
  for (const Values& values : {Values{}, {{"cat-eye", "1"}, {"fringe", "1"}}}) {
    EXPECT_LT(difference(as_panorama(values, turned_round(photo)),
                         turned_round(as_panorama(values, photo))),
              1e-4);
    EXPECT_LT(difference(as_panorama(values, turned_round(photo), &turned_map),
                         turned_round(as_panorama(values, photo, &map))),
              1e-4);
  }
}

TEST(Panorama, KeepsTheSkyFromTheGroundAtAnyRadius) {
  const Rect tall = sized(64, 900);
  const Picture photo = paint(tall, [](int, int y, int) { return y < 450 ? 0.8 : 0.1; });
  const Picture far(tall, 1, 0);
  for (const char* radius : {"6", "300"}) {
    for (const Picture* map : {static_cast<const Picture*>(nullptr), &far}) {
      const Picture result = as_panorama({{"radius", radius}}, photo, map);
      for (const Rect& end : frame(tall, tall.grown({0, -20})))
        EXPECT_LT(difference(result, photo, end), 1e-3) << radius;
    }
  }
}

TEST(Panorama, CarriesAnEllipseAcrossItsSeam) {
  const Picture photo = noise(kAround);
  EXPECT_LT(
      difference(as_panorama({{"shape", "ellipse"}, {"center-x", "0.5625"}}, turned_round(photo)),
                 turned_round(as_panorama({{"shape", "ellipse"}, {"center-x", "0.0625"}}, photo))),
      1e-4);
}

TEST(Panorama, CarriesCoarseGrainAcrossItsSeam) {
  const Picture grey = paint(kAround, [](int, int, int) { return 0.3; });
  const Picture result = as_panorama({{"grain", "0.5"}, {"grain-size", "8"}}, grey);
  const auto step = [&](int from, int to) {
    double sum = 0;
    for (int y = 0; y < kAround.y.end; ++y) sum += std::abs(result(to, y) - result(from, y));
    return sum;
  };
  EXPECT_LT(step(255, 0), step(128, 0) / 2);
}

}  // namespace
}  // namespace phasor::test
