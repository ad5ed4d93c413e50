// Lamps as a camera records them, and pictures read whole from a source.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "tests/support/picture.h"

namespace phasor::test {

using Color = std::array<double, 3>;

struct Lamp {
  double x = 0;
  double y = 0;
  double radius = 4;  ///< Where the glare is 2.5 times its colour. It falls with the cube.
  Color color = {1, 0.5, 0.15};
  double falloff = 3;
};

/// On a dark background, with each channel clipped at `white`.
inline Picture photograph(const Rect& rect, const std::vector<Lamp>& lamps, double white = 1,
                          const Color& background = {0.01, 0.01, 0.02}) {
  return paint(rect, [&](int x, int y, int c) {
    double light = background[c];
    for (const Lamp& lamp : lamps) {
      const double distance = std::max(std::hypot(x - lamp.x, y - lamp.y), 0.5);
      light += 2.5 * lamp.color[c] * std::pow(lamp.radius / distance, lamp.falloff);
    }
    return std::min(light, white);
  });
}

inline Picture read_whole(const Source& source, const Rect& rect) {
  Picture picture(rect, color_count(source.model) + 1, -1);
  source.read(rect, [&](const ConstView& part) { copy(part, picture.view().crop(part.rect)); });
  return picture;
}

inline double total(const Picture& picture, const Rect& rect, int channel = 0) {
  double sum = 0;
  for_each_pixel(rect, [&](int x, int y) { sum += picture(x, y, channel); });
  return sum;
}

inline double total(const Picture& picture) { return total(picture, picture.rect); }

}  // namespace phasor::test
