#include "engine/lamps/pyramid.h"

#include <algorithm>
#include <array>
#include <utility>

namespace phasor::lamps {
namespace {

constexpr int kTerms = Tally::kTerms;
constexpr int kLevels = 10;
/// The cells that a level has beyond the picture. If its own last cell were repeated, a lamp in
/// that would be in a crowd of its copies.
constexpr int kApron = 2;

/// The binomial mean of six values, of which the middle two become one.
float mean_of_six(const std::array<const float*, 6>& from, int i) {
  return (from[0][i] + from[5][i] + 5 * (from[1][i] + from[4][i]) +
          10 * (from[2][i] + from[3][i])) *
         (1.F / 32);
}

Plane halved(const ConstView& fine, const Rect& inside, const Workers& workers) {
  constexpr int kRowsInTask = 32;
  const Range columns = fine.rect.x;
  Plane coarse(inside.grown({kApron, kApron}), kTerms);
  const auto six_around = [](int middle, Range range, const auto& at) {
    std::array<const float*, 6> six;
    for (int i = 0; i < 6; ++i)
      six[i] = at(std::clamp(2 * middle + i - 2, range.begin, range.end - 1));
    return six;
  };
  workers.for_each_of(cut(coarse.rect().y, kRowsInTask), [&](Range rows) {
    std::vector<float> line(std::size_t{kTerms} * columns.size());
    for (int y = rows.begin; y < rows.end; ++y) {
      const auto above = six_around(y, fine.rect.y, [&](int row) { return fine.row(row); });
      for (int i = 0; i < kTerms * columns.size(); ++i) line[i] = mean_of_six(above, i);
      for (int x = -kApron; x < coarse.rect().x.end; ++x) {
        const auto beside =
            six_around(x, columns, [&](int i) { return &line[kTerms * (i - columns.begin)]; });
        std::array<float, kTerms> mean;
        for (int i = 0; i < kTerms; ++i) mean[i] = mean_of_six(beside, i);
        std::ranges::copy(mean, coarse.view().at(x, y));
      }
    }
  });
  return coarse;
}

/// A quadratic B-spline's three cells on one axis. Unlike straight interpolation, it is as wide
/// between cells as on them, which keeps a moving lamp steady.
struct Taps {
  Taps(double place, Range range) {
    const int cell = static_cast<int>(place);
    const auto way = static_cast<float>(place - cell);
    weights = {0.5F * (1 - way) * (1 - way), 0.5F + way * (1 - way), 0.5F * way * way};
    for (int i = 0; i < 3; ++i) cells[i] = std::clamp(cell + i - 1, range.begin, range.end - 1);
  }

  std::array<int, 3> cells = {};
  std::array<float, 3> weights = {};
};

}  // namespace

Pyramid::Pyramid(Plane cells, const Workers& workers) {
  Rect inside = cells.rect();
  levels_.push_back(std::move(cells));
  while (std::ssize(levels_) < kLevels) {
    inside = inside.cells(2);
    levels_.push_back(halved(levels_.back().view(), inside, workers));
  }
}

Tally Pyramid::at(Point place, int level) const {
  level = std::min(level, kLevels - 1);
  const ConstView cells = levels_[level].view();
  const double scale = 1.0 / (1 << level);
  const Taps across(scale * place.x, cells.rect.x);
  const Taps down(scale * place.y, cells.rect.y);
  Tally sum;
  for (int j = 0; j < 3; ++j) {
    const float* row = cells.at(0, down.cells[j]);
    for (int i = 0; i < 3; ++i)
      sum.add(row + kTerms * across.cells[i], down.weights[j] * across.weights[i]);
  }
  return sum;
}

Tally Pyramid::at(Point place, float level) const {
  const int finer = static_cast<int>(std::max(level, 0.F));
  const float way = level - static_cast<float>(finer);
  if (way <= 0) return at(place, finer);
  Tally sum;
  sum.add(at(place, finer).terms.data(), 1 - way);
  sum.add(at(place, finer + 1).terms.data(), way);
  return sum;
}

}  // namespace phasor::lamps
