#include "engine/depth/glints.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "engine/depth/cut.h"
#include "image/loops.h"

namespace phasor::depth {
namespace {

// A sample becomes a glint between these multiples of its surroundings' mean brightness. Beside a
// straight edge it has 1.7 times that. A light of 3 by 3 samples on black has 2.8.
constexpr float kDullest = 2;
constexpr float kBrightest = 2.7F;
// Added to that mean, as a sum of three colours. It keeps out specks whose disc would be under one
// step of 8-bit sRGB above black.
constexpr float kDarkness = 0.02F;

float share_in(const LayerRange& range, float defocus) {
  const auto rise = [defocus](Ramp ramp) {
    return std::clamp((defocus - ramp.start) / (ramp.end - ramp.start), 0.0F, 1.0F);
  };
  return rise(range.entering) - rise(range.leaving);
}

/// How much of a sample's alpha exceeds that of its surroundings.
float excess_alpha(const BandSamples& samples, int alpha, int x, int y) {
  const ConstView empty = samples.empty_space->view();
  const Rect around = square_around(x, y, kGlintSurroundings) & empty.rect;
  float sum = 0;
  for_each_point(around, [&](int i, int j) { sum += *empty.at(i, j); });
  return *samples.upper.light[alpha + 1].view().at(x, y) > 0
             ? std::min(2 * sum / around.area(), 1.0F)
             : 0;
}

/// One box for each small square that has any.
std::vector<Rect> boxes_around(std::span<const Glint> glints) {
  constexpr int kSquare = 8;
  std::map<std::pair<int, int>, Rect> squares;
  for (const Glint& glint : glints) {
    Rect& box = squares[{floor_div(glint.y, kSquare), floor_div(glint.x, kSquare)}];
    box = hull(box, square_around(glint.x, glint.y, 0));
  }
  std::vector<Rect> boxes;
  boxes.reserve(squares.size());
  for (const auto& [place, box] : squares) boxes.push_back(box);
  return boxes;
}

}  // namespace

std::vector<Glint> take_glints(const GlintSource& source, BandSamples& samples,
                               const ConstView& brightness, const Rect& rect) {
  const std::optional<int> alpha = source.stack.visible.alpha;
  // The surroundings end at the picture's edge, or each of its corners would stand out.
  const auto inverse_span = [&](int sample, Range picture) {
    const Range pixels = Range{sample, sample + 1}.grown(kGlintSurroundings).scaled(source.side);
    return 1.0F * source.side / std::max((pixels & picture).size(), 1);
  };
  const Rect& picture = source.stack.cells.rect();
  std::vector<float> per_column;
  for (int x = rect.x.begin; x < rect.x.end; ++x) per_column.push_back(inverse_span(x, picture.x));

  Plane around(rect);
  fold_squares(brightness, kGlintSurroundings, 0, std::plus(), around.view());
  std::vector<Glint> glints;
  std::vector<float> own(rect.x.size());
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    std::ranges::fill(own, 0);
    for (int p = 1; p < std::ssize(samples.upper.light); ++p) {
      if (p - 1 == alpha) continue;
      std::transform(own.begin(), own.end(), samples.upper.light[p].view().at(rect.x.begin, y),
                     own.begin(), std::plus());
    }
    const float* sums = around.view().row(y);
    const auto level_at = [&, per_row = inverse_span(y, picture.y)](int i) {
      return sums[i] * per_column[i] * per_row + kDarkness;
    };
    int left = 0;  // Counting first lets the compiler use vectors, and most rows have none.
    for (int i = 0; i < rect.x.size(); ++i) left += own[i] > kDullest * level_at(i) ? 1 : 0;
    for (int i = 0; left > 0 && i < rect.x.size(); ++i) {
      const float level = level_at(i);
      if (own[i] <= kDullest * level) continue;
      --left;
      const int x = rect.x.begin + i;
      const float share = std::min((own[i] / level - kDullest) / (kBrightest - kDullest), 1.0F);
      const float alpha_share = alpha ? share * excess_alpha(samples, *alpha, x, y) : 0;
      glints.push_back({x, y, *samples.upper.defocus.view().at(x, y), share, alpha_share});
      for (int p = 1; p < std::ssize(samples.upper.light); ++p)
        *samples.upper.light[p].view().at(x, y) *= 1 - (p - 1 == alpha ? alpha_share : share);
    }
  }
  return glints;
}

Rect GlintSource::pixels_of(const Glint& glint) const {
  return square_around(glint.x, glint.y, 0).scaled(side) & stack.cells.rect();
}

std::vector<GlintGroup> group_glints(const GlintSource& source, std::span<const Glint> glints,
                                     std::span<const Layer> layers, const LayerBlurs& blurs) {
  const Interval band = {source.band.entering.end, source.band.leaving.start};
  std::map<std::pair<int, float>, std::vector<Glint>> groups;  // By layer and defocus.
  for (const Glint& glint : glints) {
    const Rect pixels = source.pixels_of(glint);
    const Cell& cell = source.stack.cells.at(pixels.x.begin, pixels.y.begin);
    for (int i = 0; i < std::ssize(layers); ++i) {
      const float share = share_in(layers[i].range, glint.defocus);
      if (share == 0) continue;
      const float flat = cell.visible.nearest;
      if (cell.flat && band.contains(flat) && share_in(layers[i].range, flat) > 0) {
        if (share < 0.49F) continue;
        groups[{i, flat}].push_back(glint);
        break;
      }
      groups[{i, layers[i].range.defocus}].push_back(
          {glint.x, glint.y, glint.defocus, share * glint.share, share * glint.alpha_share});
    }
  }
  std::vector<GlintGroup> list;
  list.reserve(groups.size());
  for (auto& [key, members] : groups) {
    std::vector<Rect> boxes = boxes_around(members);
    list.push_back({key.first, blurs.for_glints(key.second), std::move(members), std::move(boxes)});
  }
  return list;
}

Planes blur_glints(const GlintSource& source, const GlintGroup& group, const Rect& patch,
                   const Channels& channels) {
  const LayerStack& stack = source.stack;
  const int count = static_cast<int>(channels.light.size());
  const auto for_each_within = [&](const Rect& rect, const auto& visit) {
    const Range rows = rect.y.cells(source.side);
    for (auto glint = std::ranges::lower_bound(group.glints, rows.begin, {}, &Glint::y);
         glint != group.glints.end() && glint->y < rows.end; ++glint) {
      if (const Rect part = source.pixels_of(*glint) & rect; !part.empty()) visit(*glint, part);
    }
  };
  const auto occupied = [&](const Rect& rect) {
    Rect box;
    for_each_within(rect, [&](const Glint&, const Rect& part) { box = hull(box, part); });
    return box;
  };
  const auto read = [&](std::span<const View> planes) {
    for (const View& plane : planes) fill(plane, 0);
    Planes scratch = make_planes(1 + count + kBandPlanes, rect_of({source.side, source.side}));
    std::vector<View> cut(scratch.size());
    for_each_within(planes[0].rect, [&](const Glint& glint, const Rect& part) {
      for (std::size_t p = 0; p < cut.size(); ++p) cut[p] = scratch[p].reuse_for(part);
      cut_band(stack, source.band, BandPart::kUpper, 0, channels.light, cut);
      for (int p = 0; p < count; ++p) {
        const float share =
            channels.light[p] == stack.visible.alpha ? glint.alpha_share : glint.share;
        for_each_point(part,
                       [&](int x, int y) { *planes[p].at(x, y) = share * *cut[p + 1].at(x, y); });
      }
    });
  };
  const lens::PlaneBlur& blur = *group.blur;
  const Rect extent = occupied(patch.grown(blur.margin()).cells(stack.pitch));
  return blur.convolve(blur.gather(patch, {count, extent, read, stack.pitch, occupied}), {},
                       channels.waveband);
}

}  // namespace phasor::depth
