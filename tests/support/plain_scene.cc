// Takes the place of scene.cc where there is no Cairo to draw with: a striped ball at a depth of
// 0.8, before a dusk with rows of lights.
#include <cmath>

#include "tests/support/picture.h"

namespace phasor::test {

Picture night_scene(int width, int height, tools::Drawing drawing) {
  const auto on_ball = [=](int x, int y) {
    return std::hypot(x - 0.35 * width, y - 0.6 * height) < 0.25 * height;
  };
  if (drawing == tools::Drawing::kDepth) {
    return paint_map(sized(width, height),
                     [=](int x, int y) { return on_ball(x, y) ? 0.8 : 0.6 * y / height; });
  }
  return paint(sized(width, height), [=](int x, int y, int channel) {
    if (on_ball(x, y)) return 0.3 + 0.2 * std::sin(0.5 * x + channel);
    const bool on_light = (x + y / 47 * 13) % 61 < 3 && y % 47 < 3;
    return on_light ? 1 : 0.02 * (1 + channel) * (2 - 1.0 * y / height);
  });
}

}  // namespace phasor::test
