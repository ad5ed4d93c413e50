// Three steps, which touch only what is near an outline. On a grid of cells, a vote by colour moves
// the outline to about the right place. Upsampling then lays it along the photo's edge, pixel by
// pixel, and feathering makes it smooth.
#include "engine/refine/refine.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "engine/refine/cells.h"
#include "engine/refine/upsample.h"
#include "engine/refine/vote.h"

namespace phasor::refine {
namespace {

/// Cells are sized so that about this many span the farthest that an outline may move.
constexpr int kCellsInReach = 5;
constexpr Size kLargestRefined = {640, 640};

/// The cells are anchored to the photo's top left.
struct Scale {
  int pitch;   ///< A cell's side in pixels.
  int radius;  ///< Of the vote, in cells.

  /// The cells around a pixel's own on which it depends: for feathering, upsampling, lone changes,
  /// the vote, sharpening, and the steps.
  int padding() const { return 1 + Upsampler::kRadius + kLoneRadius + radius + kSharpenRadius + 1; }
  int feather_radius() const { return (pitch + 1) / 2; }
};

/// The search distance grows with the photo, as maps are estimated at a few hundred pixels whatever
/// its size.
Scale scale_for(const Rect& photo, double amount) {
  const double side = std::max(photo.x.size(), photo.y.size());
  const double reach = amount * std::clamp(side / 100, 7.0, 100.0);
  const int pitch = std::max(static_cast<int>(std::lround(reach / kCellsInReach)), 1);
  return {pitch, std::max(static_cast<int>(std::lround(reach / pitch)), 2)};
}

/// Premultiplied, so that what cannot be seen does not count. The square root is a cheap tone
/// curve.
void to_colors(const ConstView& pixels, const Source& photo, const View& colors) {
  const int count = color_count(photo.model);
  const int next = count > 1 ? 1 : 0;
  for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
    const float* from = pixels.row(y);
    float* const row = colors.row(y);
    for (float* to = row; to < row + 4 * pixels.rect.x.size(); to += 4, from += count + 1) {
      const float black = photo.model == ColorModel::kCmyk ? from[3] : 1;
      const float factor = black * (photo.premultiplied ? 1 : from[count]);
      for (int c = 0; c < 3; ++c) to[c] = factor * from[c * next];
      to[3] = from[count];
    }
    std::transform(row, row + 4 * pixels.rect.x.size(), row, [](float light) {
      return std::sqrt(light > 0 ? std::min(light, 2.0F) : 0);  // NaN fails the comparison.
    });
  }
}

/// Refines one rectangle. Its coordinates count from the photo's top left.
class Refinement {
 public:
  Refinement(const depth::DepthMap& map, bool inverted, const Source& photo, Scale scale,
             const Rect& area)
      : photo_(photo),
        scale_(scale),
        area_(area),
        extent_{{0, photo.extent.x.size()}, {0, photo.extent.y.size()}},
        grid_(cells_around(area.cells(scale.pitch), scale.padding())),
        depths_(pixels_of(grid_)) {
    read_depth(map, extent_, inverted, depths_.view());
  }

  View run() {
    measure_cells();
    const Rect drawn = cells_around(area_.cells(scale_.pitch), 1);
    const Plane disputed = find_disputed(cells_around(drawn, Upsampler::kRadius + kLoneRadius));
    const Rect box = box_around(disputed.view());
    if (box.empty()) return depths_.crop(area_);

    read_colors(cells_around(box, scale_.radius));
    cells_.depth = sharpen(cells_);
    Plane voted(grid_);
    copy(cells_.depth.view(), voted.view());
    vote(cells_, scale_.radius, disputed.crop(box), voted.view());
    drop_lone_changes(cells_.depth.view(), voted.view());
    if (scale_.pitch == 1) {
      copy(voted.view(), depths_.crop(area_));
    } else if (const Rect cells = box & drawn; !cells.empty()) {
      feather_where(upsample(voted.view(), disputed.crop(cells)).view());
    }
    return depths_.crop(area_);
  }

 private:
  Rect cells_around(const Rect& cells, int radius) const {
    return cells.grown({radius, radius}) & extent_.cells(scale_.pitch);
  }
  Rect pixels_of(const Rect& cells) const { return cells.scaled(scale_.pitch) & extent_; }

  /// Folds the pixels of each cell into one value.
  template <typename Fold>
  Plane fold_cells(const Fold& fold) const {
    Plane out(grid_);
    std::vector<float> line(depths_.rect().x.size());
    for (int y = grid_.y.begin; y < grid_.y.end; ++y) {
      const Range rows = pixels_of({grid_.x, {y, y + 1}}).y;
      std::copy_n(depths_.view().row(rows.begin), line.size(), line.begin());
      for (int row = rows.begin + 1; row < rows.end; ++row) {
        std::transform(line.begin(), line.end(), depths_.view().row(row), line.begin(), fold);
      }
      float* to = out.view().row(y);
      for (std::size_t i = 0; i < line.size(); i += scale_.pitch) {
        const std::size_t end = std::min(i + scale_.pitch, line.size());
        *to++ = std::accumulate(&line[i] + 1, line.data() + end, line[i], fold);
      }
    }
    return out;
  }

  void measure_cells() {
    lowest_ = fold_cells([](float a, float b) { return std::min(a, b); });
    highest_ = fold_cells([](float a, float b) { return std::max(a, b); });
    cells_.depth = Plane(grid_);
    for_each_point(grid_, [&](int x, int y) {
      const auto [columns, rows] = pixels_of(square_around(x, y, 0));
      *cells_.depth.view().at(x, y) =
          *depths_.view().at(columns.begin + columns.size() / 2, rows.begin + rows.size() / 2);
    });
    const Rect all = extent_.cells(scale_.pitch);
    const Plane low = least_within(cells_.depth.view(), 1, grid_);
    cells_.step = greatest_within(cells_.depth.view(), 1, grid_);
    for_each_point(grid_, [&](int x, int y) {
      float& step = *cells_.step.view().at(x, y);
      step = std::max(step, *highest_.view().at(x, y)) -
             std::min(*low.view().at(x, y), *lowest_.view().at(x, y));
      // At the picture's edge it spans one cell, not two.
      if (!all.contains(square_around(x, y, 1))) step *= 2;
    });
  }

  /// Not 0 for the cells that have an outline within reach.
  Plane find_disputed(const Rect& cells) const {
    Plane steepest = greatest_within(cells_.step.view(), scale_.radius, cells);
    for_each_point(cells, [&](int x, int y) {
      float& step = *steepest.view().at(x, y);
      step = step > kLeastStep ? 1 : 0;
    });
    return steepest;
  }

  static Rect box_around(const ConstView& marks) {
    Rect box;
    for (int y = marks.rect.y.begin; y < marks.rect.y.end; ++y) {
      for_each_run(
          marks.rect.x, [&](int x) { return *marks.at(x, y) != 0; },
          [&](Range run) {
            box = hull(box, {run, {y, y + 1}});
          });
    }
    return box;
  }

  void read_colors(const Rect& cells) {
    colors_ = Plane(pixels_of(cells), 4);
    const int left = photo_.extent.x.begin;
    const int top = photo_.extent.y.begin;
    photo_.read({colors_.rect().x.shifted(left), colors_.rect().y.shifted(top)},
                [&](const ConstView& view) {
                  const ConstView pixels = view.shifted(-left, -top);
                  to_colors(pixels, photo_, colors_.crop(pixels.rect));
                });
    cells_.color = make_planes(4, cells);
    for_each_point(cells, [&](int x, int y) {
      const Rect pixels = pixels_of(square_around(x, y, 0));
      Color sum = {};
      for_each_point(pixels, [&](int i, int j) {
        for (int c = 0; c < 4; ++c) sum[c] += colors_.view().at(i, j)[c];
      });
      for (int c = 0; c < 4; ++c) *cells_.color[c].view().at(x, y) = sum[c] / pixels.area();
    });
  }

  /// Returns marks for the cells whose pixels it redrew.
  Plane upsample(const ConstView& voted, const ConstView& disputed) {
    const Rect& cells = disputed.rect;
    const Plane low = least_within(voted, Upsampler::kRadius, cells);
    const Plane high = greatest_within(voted, Upsampler::kRadius, cells);
    const Plane slope = least_within(cells_.step.view(), Upsampler::kRadius, cells);
    Upsampler upsampler(scale_.pitch);
    Plane redrawn(cells);
    for_each_point(cells, [&](int x, int y) {
      // The threshold for redrawing. `step` spans two cells, and on a planar surface no mean of
      // neighbours is more than two and a half cells away.
      const float tolerance = kLeastStep / 2 + 1.25F * *slope.view().at(x, y);
      const float largest = std::max(*high.view().at(x, y) - *lowest_.view().at(x, y),
                                     *highest_.view().at(x, y) - *low.view().at(x, y));
      const bool redraw = *disputed.at(x, y) != 0 && largest > 2 * tolerance;
      *redrawn.view().at(x, y) = redraw ? 1 : 0;
      if (!redraw) return;
      upsampler.redraw(voted, cells_.color, x, y, colors_.view(),
                       (*low.view().at(x, y) + *high.view().at(x, y)) / 2, tolerance,
                       depths_.crop(pixels_of(square_around(x, y, 0))));
    });
    return redrawn;
  }

  void feather_where(const ConstView& marks) {
    Plane feathered(area_);
    copy(depths_.view(), feathered.view());
    for (int y = marks.rect.y.begin; y < marks.rect.y.end; ++y) {
      for_each_run(
          marks.rect.x, [&](int x) { return *marks.at(x, y) != 0; },
          [&](Range run) {
            const Rect pixels = pixels_of({run, {y, y + 1}}) & area_;
            if (pixels.empty()) return;
            feather(depths_.view(), scale_.feather_radius(), feathered.crop(pixels));
          });
    }
    depths_ = std::move(feathered);
  }

  const Source& photo_;
  Scale scale_;
  Rect area_;
  Rect extent_;
  Rect grid_;
  Plane depths_;  ///< Of pixels.
  Plane colors_;  ///< Of pixels.
  Cells cells_;
  Plane lowest_;   ///< Of each cell's pixels' depths.
  Plane highest_;  ///< Of each cell's pixels' depths.
};

}  // namespace

depth::DepthMap refine_map(const depth::DepthMap& map, const Source& photo, double amount,
                           bool inverted) {
  if (amount <= 0) return map;
  return {photo.extent, [map, photo, inverted, scale = scale_for(photo.extent, amount)](
                            const Rect& rect, const auto& visit) {
            const int left = photo.extent.x.begin;
            const int top = photo.extent.y.begin;
            for (const Rect& piece : share_out(rect, kLargestRefined, {1, 1})) {
              Refinement refinement(map, inverted, photo, scale,
                                    {piece.x.shifted(-left), piece.y.shifted(-top)});
              const View depths = refinement.run();
              if (inverted) {
                for_each_point(depths.rect,
                               [&](int x, int y) { *depths.at(x, y) = 1 - *depths.at(x, y); });
              }
              visit(depths.shifted(left, top));
            }
          }};
}

int refine_margin(const Rect& photo, double amount) {
  if (amount <= 0) return 0;
  const Scale scale = scale_for(photo, amount);
  return (scale.padding() + 1) * scale.pitch;
}

}  // namespace phasor::refine
