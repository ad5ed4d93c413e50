#include "engine/matte/found.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "engine/matte/band.h"
#include "engine/matte/cells.h"
#include "engine/matte/knob.h"
#include "engine/matte/pairs.h"

namespace phasor::matte {
namespace {

struct Offset {
  int x, y;
};

/// Those within a radius, the closest first.
std::vector<Offset> offsets_within(int radius) {
  const auto square = [](Offset offset) { return offset.x * offset.x + offset.y * offset.y; };
  std::vector<Offset> offsets;
  for_each_point(square_around(0, 0, radius), [&](int x, int y) {
    if (square({x, y}) <= radius * radius) offsets.push_back({x, y});
  });
  std::ranges::stable_sort(offsets, {}, square);
  return offsets;
}

/// An Rgb for each pixel, premultiplied, and with lamps held down.
Plane read_rgb(const Source& photo, const Rect& rect) {
  const int count = color_count(photo.model);
  const int next = count > 1 ? 1 : 0;
  Plane colors(rect, 3);
  photo.read(rect, [&](const ConstView& pixels) {
    for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
      const float* from = pixels.row(y);
      float* to = colors.view().at(pixels.rect.x.begin, y);
      for (int i = 0; i < pixels.rect.x.size(); ++i, from += count + 1, to += 3) {
        const float black = photo.model == ColorModel::kCmyk ? from[3] : 1;
        const float factor = black * (photo.premultiplied ? 1 : from[count]);
        // In this order, NaN becomes 0.
        for (int c = 0; c < 3; ++c) to[c] = std::min(2.0F, std::max(0.0F, factor * from[c * next]));
      }
    }
  });
  return colors;
}

Rgb rgb_at(const Plane& colors, int x, int y) {
  const float* color = colors.view().at(x, y);
  return {color[0], color[1], color[2]};
}

/// Finds the matte of one patch.
class Finding {
 public:
  Finding(const Band& band, const BandScale& scale, std::span<const Offset> offsets, Patch& patch)
      : band_(band), scale_(scale), offsets_(offsets), patch_(patch) {}

  void run(const Source& photo) {
    const Rect cells = patch_.depths.rect().cells(scale_.pitch);
    Rect banded;
    for_each_point(cells, [&](int x, int y) {
      if (std::isfinite(band_.at(x, y).distance)) banded = hull(banded, square_around(x, y, 0));
    });
    if (banded.empty()) return;
    const Rect searched = banded.grown({scale_.search, scale_.search}) & band_.rect();
    colors_ = read_rgb(photo, searched.scaled(scale_.pitch) & photo.extent);
    means_ = cell_means(colors_.view(), scale_.pitch, searched);
    fill(patch_.matte.emplace(patch_.depths.rect()).view(), kUnknown);
    for_each_point(banded, [&](int x, int y) {
      if (!std::isfinite(band_.at(x, y).distance)) return;
      const Rect pixels = square_around(x, y, 0).scaled(scale_.pitch) & patch_.depths.rect();
      find_coverage(x, y, pixels);
      split(band_.at(x, y), pixels);
    });
  }

 private:
  /// The distance from the outline of `own`, which is positive on its nearer side.
  float depth_within(const BandCell& own, int x, int y) const {
    const Rect& rect = band_.rect();
    const BandCell& cell = band_.at(std::clamp(x, rect.x.begin, rect.x.end - 1),
                                    std::clamp(y, rect.y.begin, rect.y.end - 1));
    return std::copysign(std::min(cell.distance, own.distance + 1), cell.depth - own.middle());
  }

  /// Fills `colors` with those of the closest cells that are on one side of the outline, and
  /// `clear` of it. Returns how many there are.
  int gather(int x, int y, bool nearer, float clear, std::span<Rgb> colors) const {
    const float middle = band_.at(x, y).middle();
    int count = 0;
    for (const Offset offset : offsets_) {
      const int i = x + offset.x;
      const int j = y + offset.y;
      if (!band_.rect().contains(square_around(i, j, 0))) continue;
      const BandCell& cell = band_.at(i, j);
      if (cell.distance < clear || (cell.depth > middle) != nearer) continue;
      colors[count++] = rgb_at(means_, i, j);
      if (count == std::ssize(colors)) break;
    }
    return count;
  }

  /// Half come from close to the outline, where colours are most alike but may be mixed, and half
  /// from farther off. A thin part has only what it has.
  bool gather_side(int x, int y, bool nearer, float close, float far, std::span<Rgb> colors) const {
    int count = gather(x, y, nearer, far, colors.first(colors.size() / 2));
    count += gather(x, y, nearer, close, colors.subspan(count));
    if (count == 0) count = gather(x, y, nearer, 0, colors);
    for (int i = count; i < std::ssize(colors) && count > 0; ++i) colors[i] = colors[i - count];
    return count > 0;
  }

  /// Sets `coverage_` for the pixels of a cell.
  void find_coverage(int x, int y, const Rect& pixels) {
    const BandCell& cell = band_.at(x, y);
    const float within = depth_within(cell, x, y);
    coverage_.assign(pixels.area(), within > 0 ? 1 : 0);
    if (within > scale_.inside || within < -scale_.outside) return;
    const float unit = scale_.unit;
    SureColors sure;
    if (!gather_side(x, y, true, KNOB(NC, 0.6F) * unit, KNOB(NF, 1.2F) * unit, sure.subject) ||
        !gather_side(x, y, false, KNOB(FC, 0.8F) * unit, KNOB(FF, 2.0F) * unit, sure.backdrop)) {
      return;
    }

    const int pitch = scale_.pitch;
    const float per_x = (depth_within(cell, x + 1, y) - depth_within(cell, x - 1, y)) / (2 * pitch);
    const float per_y = (depth_within(cell, x, y + 1) - depth_within(cell, x, y - 1)) / (2 * pitch);
    const auto pixel_within = [&](int i, int j) {
      return within + per_x * (i - x * pitch - pitch / 2) + per_y * (j - y * pitch - pitch / 2);
    };
    own_colors_.clear();
    for_each_point(pixels, [&](int i, int j) {
      coverage_[own_colors_.size()] =
          std::clamp(0.5F + pixel_within(i, j) / (KNOB(RAMP, 1.0F) * unit), 0.0F, 1.0F);
      own_colors_.push_back(rgb_at(colors_, i, j));
    });
    vote_on_coverage(sure, own_colors_, coverage_);

    // What little a flat side gets is noise, and the band fades out towards its two edges.
    float* coverage = coverage_.data();
    for_each_point(pixels, [&](int i, int j) {
      const float place = pixel_within(i, j);
      const float noise = KNOB(FLOOR, 0.05F);
      const float clean = std::clamp((*coverage - noise) / (1 - 2 * noise), 0.0F, 1.0F);
      const float room = place > 0 ? 1 - place / scale_.inside : 1 + place / scale_.outside;
      *coverage++ = std::lerp(place > 0 ? 1.0F : 0.0F, clean,
                              std::clamp(KNOB(FADE, 2.0F) * room, 0.0F, 1.0F));
    });
  }

  void split(const BandCell& cell, const Rect& pixels) {
    const float* coverage = coverage_.data();
    for_each_point(pixels, [&](int x, int y) {
      float& depth = *patch_.depths.view().at(x, y);
      const bool is_near = depth > cell.middle();
      const float near = !is_near           ? cell.near
                         : cell.is_on_slope ? std::max(depth, cell.near)
                                            : depth;
      const float far = is_near ? cell.far : cell.is_on_slope ? std::min(depth, cell.far) : depth;
      const float share = *patch_.matte->view().at(x, y) = *coverage++;
      if (is_partial(share)) patch_.mixed.push_back({x, y, near, far, share});
      depth = share > 0.5F ? near : far;
    });
  }

  const Band& band_;
  const BandScale& scale_;
  std::span<const Offset> offsets_;
  Patch& patch_;
  Plane colors_;  ///< Of pixels.
  Plane means_;   ///< Of cells.
  std::vector<Rgb> own_colors_;
  std::vector<float> coverage_;
};

}  // namespace

Outliner find_matte(const depth::DepthMap& map, bool inverted, double stretch,
                    const Source& photo) {
  const BandScale scale(photo.extent, stretch);
  return [=, offsets = offsets_within(scale.search)](Patch& patch) {
    const Rect cells = patch.depths.rect().cells(scale.pitch).grown({scale.search, scale.search});
    const Band band(map, inverted, photo.extent, scale, cells & photo.extent.cells(scale.pitch));
    if (!band.empty()) Finding(band, scale, offsets, patch).run(photo);
  };
}

FindingMargins finding_margins(const Rect& photo, double stretch) {
  const BandScale scale(photo, stretch);
  return {(scale.search + 1) * scale.pitch, (scale.search + 1 + scale.context()) * scale.pitch};
}

}  // namespace phasor::matte
