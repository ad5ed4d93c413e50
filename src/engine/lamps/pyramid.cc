#include "engine/lamps/pyramid.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "image/ramp.h"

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

/// Fills the cells beyond one edge, which are `outwards` floats from its own. A clipped sky goes on
/// there. A lamp that the frame cuts does not, or it would be taken for a line.
void extend_edge(float* first, int count, std::ptrdiff_t along, std::ptrdiff_t outwards) {
  constexpr int kReach = 24;
  for (int i = 0; i < count; ++i) {
    const float* const own = first + i * along;
    const Range near = Range{i, i + 1}.grown(kReach) & Range{0, count};
    Tally unlit = {{own[0], own[1], own[2]}};
    float clipped = 0;
    for (int j = near.begin; j < near.end; ++j) {
      const float* const other = first + j * along;
      for (int c = 0; c < 3; ++c) unlit.terms[c] = std::min(unlit[c], other[c]);
      clipped += other[Tally::kClipped];
    }
    const float is_lamp =
        ramp(clipped / static_cast<float>(near.size()), 0.8F, 0.45F) * ramp(clipped, 0, 0.5F);
    for (int term = 0; term < kTerms; ++term)
      first[i * along + outwards + term] = std::lerp(own[term], unlit[term], is_lamp);
  }
}

void extend(const View& cells, const Rect& grid) {
  const Size size = grid.size();
  extend_edge(cells.at(0, 0), size.x, kTerms, -cells.stride);
  extend_edge(cells.at(0, size.y - 1), size.x, kTerms, cells.stride);
  extend_edge(cells.at(0, -1), size.y + 2, cells.stride, -kTerms);
  extend_edge(cells.at(size.x - 1, -1), size.y + 2, cells.stride, kTerms);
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
  Rect inside = cells.rect().grown({-1, -1});
  extend(cells.view(), inside);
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
