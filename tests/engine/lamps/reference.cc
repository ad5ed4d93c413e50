#include "tests/engine/lamps/reference.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace phasor::test {
namespace {

using Triple = std::array<double, 3>;

Triple light_at(const Picture& picture, int x, int y) {
  Triple light = {};
  for (int c = 0; c < 3; ++c) light[c] = 1.0 * picture(x, y, c) * picture(x, y, 3);
  return light;
}

Triple clipping_at(const Picture& picture, int x, int y) {
  Triple clipping = light_at(picture, x, y);
  for (double& value : clipping) value = std::pow(std::clamp((value - 0.6) / 0.37, 0.0, 1.0), 4);
  return clipping;
}

double mean(const Triple& values) { return (values[0] + values[1] + values[2]) / 3; }

}  // namespace

Picture reference_cells(const Picture& picture, int side) {
  Picture cells(picture.rect.cells(side), lamps::Tally::kTerms, 0);
  for_each_pixel(cells.rect, [&](int column, int row) {
    std::array<double, lamps::Tally::kTerms> sums = {};
    const Rect own = Rect{{column, column + 1}, {row, row + 1}}.scaled(side) & picture.rect;
    for_each_pixel(own, [&](int x, int y) {
      const Triple clipping = clipping_at(picture, x, y);
      const double most = std::ranges::max(clipping);
      const double burnt = most > 0 ? mean(clipping) * mean(clipping) / most : 0;
      for (int c = 0; c < 3; ++c) sums[c] += std::min(light_at(picture, x, y)[c], 1.0);
      sums[lamps::Tally::kSurelyClipped] += most * most;
      sums[lamps::Tally::kClipped] += most;
      sums[lamps::Tally::kBurnt] += burnt;
      sums[lamps::Tally::kBurntX] += burnt * (x + 0.5);
      sums[lamps::Tally::kBurntY] += burnt * (y + 0.5);
    });
    std::ranges::copy(sums, &cells(column, row));
  });
  return cells;
}

Picture reference_lit(const Picture& picture, const lamps::Survey& survey) {
  const Rect& all = picture.rect;
  std::map<std::pair<int, int>, Triple> added;
  for (const lamps::Patch& patch : survey.patches) {
    const Rect own = Rect{{patch.column, patch.column + 1}, {patch.row, patch.row + 1}}
                         .scaled(survey.patch_side)
                         .shifted(all.x.begin, all.y.begin);
    for_each_pixel(own & all, [&](int x, int y) {
      Triple clipping = clipping_at(picture, x, y);
      for (double& value : clipping) value = std::max((value - 0.2) / 0.8, 0.0);
      for (int c = 0; c < 3; ++c)
        added[{x, y}][c] += patch.soft[c] * mean(clipping) + patch.broad * clipping[c];
    });
    const double across = all.x.begin + std::clamp(patch.x - 0.5, 0.0, all.x.size() - 1.0);
    const double down = all.y.begin + std::clamp(patch.y - 0.5, 0.0, all.y.size() - 1.0);
    const Rect four = sized(2, 2).shifted(static_cast<int>(std::floor(across)),
                                          static_cast<int>(std::floor(down)));
    for_each_pixel(four & all, [&](int x, int y) {
      for (int c = 0; c < 3; ++c)
        added[{x, y}][c] += patch.crisp[c] * (1 - std::abs(x - across)) * (1 - std::abs(y - down));
    });
  }
  Picture lit = picture;
  for (const auto& [place, light] : added) {
    for (int c = 0; c < 3; ++c) lit(place.first, place.second, c) += static_cast<float>(light[c]);
  }
  return lit;
}

}  // namespace phasor::test
