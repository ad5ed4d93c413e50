#include "engine/lamps/survey.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/lamps/clipping.h"
#include "engine/lamps/rule.h"
#include "image/loops.h"
#include "image/ramp.h"

namespace phasor::lamps {
namespace {

constexpr int kMostCells = 800;  // Along the longer side.
constexpr int kPatchCells = 2;

/// A power of two, so that a picture of twice the size has the very same grid.
int cell_side(Size size) {
  return static_cast<int>(
      std::bit_ceil(static_cast<unsigned>(std::max(size.x, size.y) / kMostCells + 1)));
}

/// How many pixels are clipped, and how many of those are beyond white.
struct Counts {
  double clipped = 0;
  double beyond = 0;
};

/// Fills the cells of `part`, which is whole cells of the area, as far as that reaches.
Counts tally_part(const Source& source, const Rect& area, const Rect& part, int side,
                  const View& cells) {
  Counts counts;
  fill(cells.crop(part.cells(side)), 0);
  source.read(part.shifted(area.x.begin, area.y.begin), [&](const ConstView& pixels) {
    counts.beyond += add_to_cells(pixels.shifted(-area.x.begin, -area.y.begin),
                                  source.premultiplied, side, cells);
  });
  const float per_cell = 1.F / static_cast<float>(side);
  for_each_point(part.cells(side), [&](int x, int y) {
    float* const sums = cells.at(x, y);
    counts.clipped += sums[Tally::kClipped];
    const float per_pixel =
        1.F / static_cast<float>((square_around(x, y, 0).scaled(side) & part).area());
    for (int i = 0; i < Tally::kTerms; ++i)
      sums[i] *= i < Tally::kBurntX ? per_pixel : per_pixel * per_cell;
  });
  return counts;
}

Counts tally_all(const Source& source, const Rect& area, int side, const View& cells,
                 const Workers& workers, const std::function<void(Range)>& before) {
  constexpr int kBandRows = 512;
  const Size task = {std::max(side, 1024), std::max(side, 128)};
  Counts all;
  for (const Range rows : cut(Range{0, area.y.size()}, std::max(side, kBandRows))) {
    if (before) before(rows.shifted(area.y.begin));
    const std::vector<Rect> parts = cut({{0, area.x.size()}, rows}, task);
    std::vector<Counts> counts(parts.size());
    workers.for_each(static_cast<int>(parts.size()),
                     [&](int i) { counts[i] = tally_part(source, area, parts[i], side, cells); });
    for (const Counts& own : counts) all = {all.clipped + own.clipped, all.beyond + own.beyond};
  }
  return all;
}

/// Fades out what is too little to see, so that most of a bright picture needs no more work.
float noticeable(float loss, float clipped_share) {
  return loss * ramp(loss * std::sqrt(clipped_share), 0.03F, 0.06F);
}

/// Turns a pyramid's cells into patches.
struct Judge {
  /// The most patches along the side of a block that can share a verdict.
  static constexpr int kBlock = 4;
  /// Less is no more than a quarter of a pixel in a photo of 24 MP.
  static constexpr float kLeastClipped = 0.004F;

  using Tallies = std::array<std::array<Tally, kBlock>, kBlock>;

  const Pyramid& pyramid;
  Rect pixels;
  int side;
  double picture_side;
  float trust;  ///< That the picture was clipped at all.

  Rect cells_of(int column, int row) const {
    return square_around(column, row, 0).scaled(kPatchCells) & pyramid.cells().rect;
  }

  void add_patch(int column, int row, const Tally& sum, const Verdict& verdict,
                 std::vector<Patch>& patches) const {
    const Rect own = cells_of(column, row);
    const float share = sum.mean_clipping() / static_cast<float>(own.area());
    const auto in_pixels = [this](double length) { return static_cast<float>(length * side); };
    Patch patch = {.column = column,
                   .row = row,
                   .x = in_pixels(verdict.centre.x),
                   .y = in_pixels(verdict.centre.y),
                   .radius = in_pixels(verdict.radius),
                   .broad = noticeable(trust * verdict.broad, share),
                   .solitude = trust * verdict.solitude,
                   .recorded = verdict.recorded,
                   .clipped = share * static_cast<float>((own.scaled(side) & pixels).area())};
    for (int c = 0; c < 3; ++c) {
      patch.crisp[c] = noticeable(trust * verdict.crisp[c], share) * patch.clipped;
      patch.soft[c] = noticeable(trust * verdict.soft[c], share);
    }
    if (patch.broad > 0 || has_light(patch.crisp) || has_light(patch.soft))
      patches.push_back(patch);
  }

  /// Patches that are all about as clipped are inside one thing, and are judged together. Others
  /// are divided. `part` is a square of one block.
  void add_part(const Rect& part, const Tallies& tallies, std::vector<Patch>& patches) const {
    const auto tally = [&](int x, int y) -> const Tally& {
      return tallies[y % kBlock][x % kBlock];
    };
    Tally sum;
    float least = HUGE_VALF;
    float most = 0;
    for_each_point(part, [&](int x, int y) {
      sum.add(tally(x, y).terms.data(), 1);
      least = std::min(least, tally(x, y)[Tally::kBurnt]);
      most = std::max(most, tally(x, y)[Tally::kBurnt]);
    });
    if (sum[Tally::kClipped] < kLeastClipped) return;
    if (least < most / 6) {
      for_each_point(rect_of({2, 2}), [&, half = part.x.size() / 2](int i, int j) {
        add_part(rect_of({half, half}).shifted(part.x.begin + i * half, part.y.begin + j * half),
                 tallies, patches);
      });
      return;
    }
    const Verdict verdict = judge(pyramid, sum, picture_side / side);
    for_each_point(part, [&](int x, int y) { add_patch(x, y, tally(x, y), verdict, patches); });
  }

  std::vector<Patch> row_of_blocks(int row, int count) const {
    std::vector<Patch> patches;
    for (int column = 0; column < count; ++column) {
      const Rect block = square_around(column, row, 0).scaled(kBlock);
      Tallies tallies;
      for_each_point(block.scaled(kPatchCells) & pyramid.cells().rect, [&](int x, int y) {
        tallies[y / kPatchCells % kBlock][x / kPatchCells % kBlock].add(pyramid.cells().at(x, y),
                                                                        1);
      });
      add_part(block, tallies, patches);
    }
    std::ranges::stable_sort(patches, {}, &Patch::row);
    return patches;
  }

  std::vector<Patch> all(const Workers& workers) const {
    const Size blocks = pyramid.cells().rect.cells(kPatchCells * kBlock).size();
    std::vector<std::vector<Patch>> rows(blocks.y);
    workers.for_each(blocks.y, [&](int row) { rows[row] = row_of_blocks(row, blocks.x); });
    std::vector<Patch> patches;
    patches.reserve(std::transform_reduce(rows.begin(), rows.end(), std::size_t{0}, std::plus(),
                                          [](const auto& row) { return row.size(); }));
    for (const std::vector<Patch>& row : rows)
      patches.insert(patches.end(), row.begin(), row.end());
    return patches;
  }
};

}  // namespace

Survey survey(const Source& source, const Rect& area, int picture_side, const Workers& workers,
              const std::function<void(Range)>& before) {
  const int side = cell_side(area.size());
  Survey found = {source.extent, area, kPatchCells * side};
  if (area.empty()) return found;
  const Rect pixels = rect_of(area.size());
  Plane cells = Pyramid::cells_for(pixels.cells(side));
  const Counts counts =
      tally_all(source, area, side, cells.crop(pixels.cells(side)), workers, before);
  if (counts.clipped == 0) return found;
  // Sharpening or scaling in floats takes a small share of the white beyond it. HDR has more.
  const float trust = ramp(static_cast<float>(counts.beyond / counts.clipped), 0.1F, 0.02F);
  if (trust == 0) return found;

  const Pyramid pyramid(std::move(cells), workers);
  found.patches = Judge{pyramid, pixels, side, 1.0 * picture_side, trust}.all(workers);
  for (int i = 0; i < std::ssize(found.patches); ++i) {
    if (has_light(found.patches[i].crisp)) found.by_centre.push_back(i);
  }
  std::ranges::sort(found.by_centre, {}, [&](int i) { return std::pair(found.patches[i].y, i); });
  return found;
}

}  // namespace phasor::lamps
