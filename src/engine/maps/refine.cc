// Two steps. On a grid of cells, each cell near an outline takes the median depth of the cells
// around it that have its colour. Then each pixel there takes the mean of the closest cells that
// have its colour: a joint bilateral upsampling (Kopf and others, 2007).
//
// In both, a change that the surface's own slope could explain is dropped. So the photo's texture
// decides to which surface a pixel belongs, and never shapes a surface.
#include "engine/maps/refine.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "engine/plane.h"

namespace phasor::engine {
namespace {

// In cells.
constexpr int kWidestVote = 5;
constexpr int kUpsampling = 2;

constexpr Size kLargestPiece = {768, 512};

/// Depth that changes by less than this from cell to cell is a surface, and not an outline.
constexpr float kLeastStep = 0.02F;
/// Colours this far apart are beginning to be unlike.
constexpr float kColorTolerance = 0.1F;

/// The cells are anchored to the photo's top left.
struct Scale {
  int pitch;   ///< A cell's side in pixels.
  int radius;  ///< Of the vote, in cells.

  /// The cells around a pixel's own on which it depends.
  int padding() const { return kUpsampling + radius + 1; }
};

/// Maps are made at some hundreds of pixels whatever the photo's size, so their errors grow with
/// it.
Scale scale_for(const Rect& photo, double amount) {
  const double side = std::max(photo.x.size(), photo.y.size());
  const double reach = amount * std::clamp(side / 100, 7.0, 100.0);
  const int pitch = std::max(static_cast<int>(std::lround(reach / kWidestVote)), 1);
  return {pitch, std::clamp(static_cast<int>(std::lround(reach / pitch)), 2, kWidestVote)};
}

template <typename Visit>
void for_each_point(const Rect& rect, const Visit& visit) {
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    for (int x = rect.x.begin; x < rect.x.end; ++x) visit(x, y);
  }
}

Rect around(int x, int y, int radius) {
  return Rect{{x, x + 1}, {y, y + 1}}.grown({radius, radius});
}

/// 0 up to `start`, and 1 from twice that.
float ramp(float value, float start) { return std::clamp(value / start - 1, 0.0F, 1.0F); }

/// From 1 at the centre, smoothly to 0 at ±1.
float bell(float t) { return (1 - t * t) * (1 - t * t); }

/// Three colours and alpha, in which equal distances look about equal.
using Color = std::array<float, 4>;

/// Falls steeply, but never to 0: where no colour is alike, the least unlike one decides.
float likeness(float squared_distance) {
  const float root = 1 / (1 + squared_distance * (1 / (kColorTolerance * kColorTolerance)));
  return root * root * root * root;
}

struct Cell {
  float depth = 0;     ///< The map's, in the middle.
  float lowest = 0;    ///< Of its pixels' depths.
  float highest = 0;   ///< Of its pixels' depths.
  float step = 0;      ///< How far depth varies within it, or among its neighbours.
  float strength = 0;  ///< How clearly there is an outline within reach, from 0 to 1.
  float trust = 0;     ///< The weight of its vote.
  Color color = {};
  float refined = 0;
  float tolerance = 0;  ///< The largest change that its surface's slope could explain.
};

/// Refines one rectangle. Its coordinates count from the photo's top left.
class Refinement {
 public:
  Refinement(const DepthMap& map, const Source& photo, Scale scale, const Rect& area)
      : photo_(photo),
        scale_(scale),
        area_(area),
        extent_{{0, photo.extent.x.size()}, {0, photo.extent.y.size()}},
        grid_(cells_around(area.cells(scale.pitch), scale.padding())),
        cells_(grid_.area()),
        depths_(pixels_of(grid_)) {
    // With the focus at 0 and a radius of 1, defocus is depth.
    read_defocus(map, extent_, {.depth = 0}, 1, depths_.view());
  }

  ConstView run() {
    const Rect own = area_.cells(scale_.pitch);
    const Rect voters = cells_around(own, kUpsampling);
    measure_cells();
    const Rect outlines = find_outlines(voters);
    if (outlines.empty()) return depths_.crop(area_);

    read_colors(cells_around(outlines, std::max(scale_.radius, kUpsampling)) & grid_);
    for_each_point(outlines, [&](int x, int y) {
      if (at(x, y).strength > 0) vote(x, y);
    });
    for_each_point(outlines & own, [&](int x, int y) {
      if (at(x, y).strength > 0) upsample(x, y);
    });
    return depths_.crop(area_);
  }

 private:
  Rect cells_around(const Rect& cells, int radius) const {
    return cells.grown({radius, radius}) & extent_.cells(scale_.pitch);
  }
  Rect pixels_of(const Rect& cells) const { return cells.scaled(scale_.pitch) & extent_; }
  Cell& at(int x, int y) {
    return cells_[(y - grid_.y.begin) * grid_.x.size() + x - grid_.x.begin];
  }

  void measure_cells() {
    std::vector<float> lowest(depths_.rect().x.size());
    std::vector<float> highest(lowest.size());
    for (int y = grid_.y.begin; y < grid_.y.end; ++y) {
      const Range rows = pixels_of({grid_.x, {y, y + 1}}).y;
      std::ranges::fill(lowest, 1);
      std::ranges::fill(highest, 0);
      for (int row = rows.begin; row < rows.end; ++row) {
        const float* depths = depths_.view().row(row);
        for (std::size_t i = 0; i < lowest.size(); ++i) {
          lowest[i] = std::min(lowest[i], depths[i]);
          highest[i] = std::max(highest[i], depths[i]);
        }
      }
      for (int x = grid_.x.begin; x < grid_.x.end; ++x) {
        const Range columns = pixels_of(around(x, y, 0)).x;
        const auto [first, last] = columns.shifted(-depths_.rect().x.begin);
        Cell& cell = at(x, y);
        cell.depth = cell.refined =
            *depths_.view().at(columns.begin + columns.size() / 2, rows.begin + rows.size() / 2);
        cell.lowest = *std::min_element(lowest.begin() + first, lowest.begin() + last);
        cell.highest = *std::max_element(highest.begin() + first, highest.begin() + last);
      }
    }
    for_each_point(grid_, [&](int x, int y) {
      Cell& cell = at(x, y);
      float low = cell.lowest;
      float high = cell.highest;
      for_each_point(around(x, y, 1) & grid_, [&](int i, int j) {
        low = std::min(low, at(i, j).depth);
        high = std::max(high, at(i, j).depth);
      });
      cell.step = high - low;
      // On an outline, a map is often wrong, or between two surfaces.
      cell.trust = 0.02F + 1 / (1 + cell.step * cell.step / (kLeastStep * kLeastStep));
    });
  }

  /// Gives these cells their strengths, and returns a box around those that have any.
  Rect find_outlines(const Rect& cells) {
    Plane steepest_in_row({cells.x, cells_around(cells, scale_.radius).y});
    for_each_point(steepest_in_row.rect(), [&](int x, int y) {
      const Range columns = around(x, y, scale_.radius).x & grid_.x;
      float steepest = 0;
      for (int i = columns.begin; i < columns.end; ++i)
        steepest = std::max(steepest, at(i, y).step);
      *steepest_in_row.view().at(x, y) = steepest;
    });
    Rect box;
    for_each_point(cells, [&](int x, int y) {
      const Range rows = around(x, y, scale_.radius).y & grid_.y;
      float steepest = 0;
      for (int j = rows.begin; j < rows.end; ++j) {
        steepest = std::max(steepest, *steepest_in_row.view().at(x, j));
      }
      at(x, y).strength = ramp(steepest, kLeastStep);
      if (at(x, y).strength > 0) box = box.empty() ? around(x, y, 0) : hull(box, around(x, y, 0));
    });
    return box;
  }

  void read_colors(const Rect& cells) {
    colors_ = Plane(pixels_of(cells), 4);
    const int left = photo_.extent.x.begin;
    const int top = photo_.extent.y.begin;
    const int count = color_count(photo_.model);
    const Rect& rect = colors_.rect();
    photo_.read({rect.x.shifted(left), rect.y.shifted(top)}, [&](const ConstView& view) {
      const ConstView pixels = view.shifted(-left, -top);
      for_each_point(pixels.rect, [&](int x, int y) {
        const float* from = pixels.at(x, y);
        const float alpha = from[count];
        const Color light = {from[0] * alpha, from[count > 1 ? 1 : 0] * alpha,
                             from[count > 1 ? 2 : 0] * alpha, alpha};
        float* to = colors_.view().at(x, y);
        for (int c = 0; c < 4; ++c) to[c] = std::sqrt(light[c] > 0 ? std::min(light[c], 2.0F) : 0);
      });
    });
    for_each_point(cells, [&](int x, int y) {
      const Rect pixels = pixels_of(around(x, y, 0));
      Color sum = {};
      for_each_point(pixels, [&](int i, int j) {
        for (int c = 0; c < 4; ++c) sum[c] += colors_.view().at(i, j)[c];
      });
      for (int c = 0; c < 4; ++c) at(x, y).color[c] = sum[c] / pixels.area();
    });
  }

  void vote(int x, int y) {
    constexpr int kBins = 32;
    Cell& cell = at(x, y);
    std::array<float, kBins> weights = {};
    std::array<float, kBins> sums = {};
    float total = 0;
    float slope = 0;
    const float unit = 1.0F / (scale_.radius + 1);
    for_each_point(around(x, y, scale_.radius) & grid_, [&](int i, int j) {
      const Cell& other = at(i, j);
      float distance = 0;
      for (int c = 0; c < 4; ++c)
        distance += (other.color[c] - cell.color[c]) * (other.color[c] - cell.color[c]);
      const float u = (i - x) * unit;
      const float v = (j - y) * unit;
      const float weight = (1 - u * u) * (1 - v * v) * other.trust * likeness(distance);
      const int bin = std::min(static_cast<int>(other.depth * kBins), kBins - 1);
      weights[bin] += weight;
      sums[bin] += weight * other.depth;
      total += weight;
      slope += weight * std::min(other.step, kLeastStep);
    });
    // The mean of the middle fifth of the votes: a median that does not flicker in a close contest.
    float below = 0;
    float change = 0;
    for (int bin = 0; bin < kBins; ++bin) {
      const float inside =
          std::min(below + weights[bin], 0.6F * total) - std::max(below, 0.4F * total);
      if (inside > 0) change += inside / (0.2F * total) * (sums[bin] / weights[bin] - cell.depth);
      below += weights[bin];
    }
    cell.refined = cell.depth + cell.strength * change;
    cell.tolerance = slope / total + 1e-4F;
  }

  void upsample(int x, int y) {
    const Cell& cell = at(x, y);
    const Rect neighbours = around(x, y, scale_.pitch > 1 ? kUpsampling : 0) & grid_;
    float largest = 0;
    for_each_point(neighbours, [&](int i, int j) {
      largest =
          std::max({largest, at(i, j).refined - cell.lowest, cell.highest - at(i, j).refined});
    });
    if (largest <= cell.tolerance) return;
    const float unit = 1 / (kUpsampling + 0.5F);
    for_each_point(pixels_of(around(x, y, 0)) & area_, [&](int px, int py) {
      const float* color = colors_.view().at(px, py);
      float total = 0, sum = 0;
      for_each_point(neighbours, [&](int i, int j) {
        const Cell& other = at(i, j);
        float distance = 0;
        for (int c = 0; c < 4; ++c)
          distance += (other.color[c] - color[c]) * (other.color[c] - color[c]);
        const float s = bell(((px + 0.5F) / scale_.pitch - i - 0.5F) * unit) *
                        bell(((py + 0.5F) / scale_.pitch - j - 0.5F) * unit);
        const float weight = s * s * likeness(distance);
        total += weight;
        sum += weight * other.refined;
      });
      float& depth = *depths_.view().at(px, py);
      const float change = sum / total - depth;
      depth += cell.strength * ramp(std::abs(change), cell.tolerance) * change;
    });
  }

  const Source& photo_;
  Scale scale_;
  Rect area_;
  Rect extent_;
  Rect grid_;
  std::vector<Cell> cells_;
  Plane depths_;
  Plane colors_;
};

}  // namespace

DepthMap refine_map(const DepthMap& map, const Source& photo, double amount) {
  if (amount <= 0) return map;
  return {
      photo.extent,
      [map, photo, scale = scale_for(photo.extent, amount)](const Rect& rect, const auto& visit) {
        const int left = photo.extent.x.begin;
        const int top = photo.extent.y.begin;
        for (const Rect& piece : share_out(rect, kLargestPiece, {1, 1})) {
          Refinement refinement(map, photo, scale, {piece.x.shifted(-left), piece.y.shifted(-top)});
          visit(refinement.run().shifted(left, top));
        }
      }};
}

int refine_margin(const Rect& photo, double amount) {
  if (amount <= 0) return 0;
  const Scale scale = scale_for(photo, amount);
  return (scale.padding() + 1) * scale.pitch;
}

}  // namespace phasor::engine
