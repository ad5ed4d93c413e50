#include "tests/engine/lamps/reference.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace phasor::test {
namespace {

constexpr double kWhite = 200;

double ramp(double value, double from, double to) {
  return std::clamp((value - from) / (to - from), 0.0, 1.0);
}

Rect around(int x, int y, int reach) { return Rect{{x, x + 1}, {y, y + 1}}.grown({reach, reach}); }

bool holds(const Picture& picture, int x, int y) { return picture.rect.contains(around(x, y, 0)); }

template <typename Term>
double sum_over(const Rect& rect, const Term& term) {
  double sum = 0;
  for_each_pixel(rect, [&](int x, int y) { sum += term(x, y); });
  return sum;
}

/// With a `sign` of -1 the least value within `reach`, and with 1 the greatest.
Picture extreme(const Picture& map, int reach, float sign) {
  return paint_map(map.rect, [&](int x, int y) {
    float most = sign * map(x, y);
    for_each_pixel(around(x, y, reach) & map.rect,
                   [&](int i, int j) { most = std::max(most, sign * map(i, j)); });
    return sign * most;
  });
}

/// A picture in whole levels.
struct Levels {
  Picture colors;
  Picture lightness;
  Picture peak;
  Picture background;
};

Levels levels_of(const Picture& picture) {
  const Rect rect = picture.rect;
  const auto level = [&](int x, int y, int c) {
    return std::clamp(std::nearbyint(picture(x, y, c) * (picture.alpha(x, y) * 200.0F)), 0.0F,
                      255.0F);
  };
  const Picture colors =
      paint(rect, [&](int x, int y, int c) { return std::min<double>(level(x, y, c), kWhite); });
  const Picture peak = paint_map(rect, [&](int x, int y) {
    return std::max({level(x, y, 0), level(x, y, 1), level(x, y, 2)});
  });
  const Picture lightness = paint_map(rect, [&](int x, int y) {
    return std::ceil((std::ceil((colors(x, y, 0) + colors(x, y, 2)) / 2) + colors(x, y, 1)) / 2);
  });

  const auto cell = [&](int i, int j) { return around(i, j, 0).scaled(8) & rect; };
  const Picture means = paint_map(rect.cells(8), [&](int i, int j) {
    return std::floor(sum_over(cell(i, j), lightness) / cell(i, j).area());
  });
  const Picture opened = extreme(extreme(means, 5, -1), 6, 1);
  const Picture unclipped = extreme(
      paint_map(rect.cells(8),
                [&](int i, int j) {
                  return sum_over(cell(i, j), [&](int x, int y) { return peak(x, y) == 255; });
                }),
      6, 1);
  return {colors, lightness, peak, paint_map(rect, [&](int x, int y) {
            const int i = floor_div(x, 8);
            const int j = floor_div(y, 8);
            return unclipped(i, j) > 0 ? kWhite : opened(i, j);
          })};
}

/// In thirds of a pixel, by search in ever larger squares.
Picture depths_in(const Picture& plane, double clipped, int deepest) {
  return paint_map(plane.rect, [&](int x, int y) {
    int depth = deepest;
    const auto look_at = [&](int dx, int dy) {
      if (holds(plane, x + dx, y + dy) && plane(x + dx, y + dy) > clipped) return;
      depth = std::min(
          depth, 3 * std::max(std::abs(dx), std::abs(dy)) + std::min(std::abs(dx), std::abs(dy)));
    };
    for (int reach = 0; 3 * reach < depth; ++reach) {
      for (int along = -reach; along <= reach; ++along) {
        for (const int side : {-reach, reach}) {
          look_at(along, side);
          look_at(side, along);
        }
      }
    }
    return depth;
  });
}

struct Kind {
  bool colored;
  double clipped, lightest_background, full_radius, largest_radius, loss;
};

void add_core(const Levels& levels, const Kind& kind, const Picture& depths, int x, int y,
              Picture& lost) {
  const Picture& plane = kind.colored ? levels.peak : levels.lightness;
  const double radius = depths(x, y) / 3.0;
  const Rect patch = around(x, y, static_cast<int>(1.25 * radius) + 1) & plane.rect;
  if (sum_over(patch, [&](int i, int j) { return depths(i, j) > depths(x, y); }) > 0) return;

  double samples = 0;
  double squares = 0;
  std::array<double, 3> sums = {};
  for (int sample = 0; sample < 32; ++sample) {
    const double ring = std::min((1 + sample % 2) * (3 * radius + 8), 96.0);
    const double angle = (sample + 0.5) * std::numbers::pi / 16;
    const int i = x + static_cast<int>(ring * std::cos(angle));
    const int j = y + static_cast<int>(ring * std::sin(angle));
    if (!holds(plane, i, j)) continue;
    samples += 1;
    squares += plane(i, j) * plane(i, j);
    for (int c = 0; c < 3; ++c) sums[c] += levels.colors(i, j, c);
  }
  const double surroundings = samples > 0 ? std::sqrt(squares / samples) / kWhite : 1;
  if (surroundings >= 0.6) return;

  const auto above = [&](int i, int j) {
    return std::max(plane(i, j) - std::floor(surroundings * kWhite), 0.0);
  };
  const double recorded = sum_over(patch, above);
  const double area = sum_over(patch, [&](int i, int j) { return depths(i, j) > 0; });
  const double cores = sum_over(patch, [&](int i, int j) { return depths(i, j) == depths(x, y); });
  const double glow =
      sum_over(patch, [&](int i, int j) { return depths(i, j) > 0 ? 0 : above(i, j); });
  const double burnt = sum_over(patch, [&](int i, int j) { return levels.lightness(i, j) > 160; });
  const double lightest = kind.lightest_background / (radius > 1 ? 1 : 2);
  const double size = radius / kind.full_radius;
  const double light =
      kind.loss * recorded / kWhite / cores * (kind.colored ? ramp(burnt / area, 0.25, 0) : 1) *
      (size < 1 ? size * size : std::lerp(1 / size, 1.0, ramp(glow / kWhite / area, 0, 0.4))) *
      ramp(radius, kind.largest_radius, 0.75 * kind.largest_radius) *
      std::min(4 * radius * radius / area, 1.0) * std::pow(1 - surroundings / 0.6, 3) *
      ramp(plane(x, y), kind.clipped, 196) *
      ramp(levels.background(x, y), lightest, 0.75 * lightest);

  std::array<double, 3> hue;
  const Rect glare = around(x, y, static_cast<int>(1.75 * radius) + 2) & plane.rect;
  for (int c = 0; c < 3; ++c) {
    hue[c] = 0.2 * recorded + sum_over(glare, [&](int i, int j) {
               return std::max(levels.colors(i, j, c) - std::floor(sums[c] / samples), 0.0) *
                      (levels.peak(i, j) < 190 ? 20 : 1);
             });
  }
  for (int c = 0; c < 3; ++c)
    lost(x, y, c) += light * std::pow(hue[c] / std::ranges::max(hue), 1.3);
}

}  // namespace

Picture reference_lost_light(const Picture& picture) {
  const Levels levels = levels_of(picture);
  Picture lost = paint(picture.rect, [&](int x, int y, int) {
    const double least =
        std::min({levels.colors(x, y, 0), levels.colors(x, y, 1), levels.colors(x, y, 2)});
    return 2.8 * std::pow(ramp(least, 180, kWhite), 2) * ramp(levels.background(x, y), 180, 0);
  });
  for (const Kind& kind : {Kind{false, 160, 80, 4.5, 40, 75}, Kind{true, 180, 40, 2, 12, 12}}) {
    const int deepest = static_cast<int>(3 * kind.largest_radius);
    const Picture depths =
        depths_in(kind.colored ? levels.peak : levels.lightness, kind.clipped, deepest);
    for_each_pixel(picture.rect, [&](int x, int y) {
      if (depths(x, y) > 0 && depths(x, y) < deepest) add_core(levels, kind, depths, x, y, lost);
    });
  }
  for_each_pixel(picture.rect, [&](int x, int y) { lost(x, y, 3) = picture.alpha(x, y); });
  return lost;
}

}  // namespace phasor::test
