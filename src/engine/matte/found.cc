#include "engine/matte/found.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "engine/matte/band.h"
#include "engine/matte/cells.h"
#include "engine/matte/doubt.h"
#include "engine/matte/pairs.h"

namespace phasor::matte {
namespace {

/// A colour is sure from this far off an outline with some error.
constexpr float kClearInErrors = 0.4F;

struct Offset {
  int x, y;
  float length;
};

/// Those within a radius, the closest first.
std::vector<Offset> offsets_within(int radius) {
  std::vector<Offset> offsets;
  for_each_point(square_around(0, 0, radius), [&](int x, int y) {
    const auto length = static_cast<float>(std::sqrt(x * x + y * y));
    if (length <= radius) offsets.push_back({x, y, length});
  });
  std::ranges::stable_sort(offsets, {}, &Offset::length);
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

/// The farthest from a cell that the photo and the band are looked at.
int cells_read(const BandScale& scale) { return std::max(scale.search, doubt_margin(scale)); }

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
    const int margin = cells_read(scale_);
    const Rect searched = banded.grown({margin, margin}) & band_.rect();
    colors_ = read_rgb(photo, searched.scaled(scale_.pitch) & photo.extent);
    means_ = cell_means(colors_.view(), scale_.pitch, searched);
    const Doubts doubts(band_, scale_, means_.view(), banded);
    fill(patch_.matte.emplace(patch_.depths.rect()).view(), kUnknown);
    for_each_point(banded, [&](int x, int y) {
      if (!std::isfinite(band_.at(x, y).distance)) return;
      const Rect pixels = square_around(x, y, 0).scaled(scale_.pitch) & patch_.depths.rect();
      find_coverage(x, y, doubts.weights_at(x, y), pixels);
      split(band_.at(x, y), pixels);
    });
  }

 private:
  /// Fills `colors` with those of the closest cells that are on one side of the outline, and
  /// `clear` of it. Returns how many there are.
  int gather(int x, int y, bool nearer, float clear, std::span<Rgb> colors) const {
    const BandCell& own = band_.at(x, y);
    const float middle = own.middle();
    const float closest = clear + ((own.depth > middle) == nearer ? -own.distance : own.distance);
    int count = 0;
    for (auto offset = std::ranges::lower_bound(offsets_, closest - 1, {}, &Offset::length);
         offset != offsets_.end() && count < std::ssize(colors); ++offset) {
      const int i = x + offset->x;
      const int j = y + offset->y;
      if (!band_.rect().contains(square_around(i, j, 0))) continue;
      const BandCell& cell = band_.at(i, j);
      if (cell.distance >= clear && (cell.depth > middle) == nearer)
        colors[count++] = rgb_at(means_, i, j);
    }
    return count;
  }

  /// For an outline with that error. Nothing if one side is too thin to be sure of.
  std::optional<SureColors> sure_colors(int x, int y, float error) const {
    const auto repeat = [](std::span<Rgb> colors, int count) {
      for (int i = count; i < std::ssize(colors) && count > 0; ++i) colors[i] = colors[i - count];
      return count > 0;
    };
    // The background shows through the rim of a subject, so half of its colours are from deep in.
    SureColors sure;
    const std::span<Rgb> subject = sure.subject;
    int count = gather(x, y, true, 1.2F * error, subject.first(subject.size() / 2));
    count += gather(x, y, true, kClearInErrors * error, subject.subspan(count));
    const bool has_both =
        repeat(subject, count) &&
        repeat(sure.backdrop, gather(x, y, false, kClearInErrors * error, sure.backdrop));
    return has_both ? std::optional(sure) : std::nullopt;
  }

  /// Sets `votes_` for a cell's pixels, on an outline with that error. False if it cannot tell.
  /// `doubt` is 0 on a crisp edge, which has no hair to look for farther out.
  bool vote(int x, int y, float within, float error, float doubt) {
    const float inside = error;
    const float outside = std::lerp(1.0F, kReachInErrors, doubt) * error;
    votes_.assign(places_.size(), within > 0 ? 1 : 0);
    if (within > inside + 1 || within < -outside - 1) return true;
    const std::optional<SureColors> sure = sure_colors(x, y, error);
    if (!sure) return false;
    std::ranges::transform(places_, votes_.begin(), [error](float place) {
      return std::clamp(0.5F + place / error, 0.0F, 1.0F);
    });
    vote_on_coverage(*sure, own_colors_, votes_);
    // The farther from the outline, the less the colours count.
    std::ranges::transform(places_, votes_, votes_.begin(), [=](float place, float vote) {
      const float side = place > 0 ? 1 : 0;
      return side + std::max(1 - place / (place > 0 ? inside : -outside), 0.0F) * (vote - side);
    });
    return true;
  }

  /// Sets `coverage_` for a cell's pixels.
  void find_coverage(int x, int y, const std::array<float, kMostErrors>& weights,
                     const Rect& pixels) {
    const Band::Slope slope = band_.slope_at(x, y);
    const int pitch = scale_.pitch;
    places_.clear();
    own_colors_.clear();
    for_each_point(pixels, [&](int i, int j) {
      places_.push_back(slope.within + (slope.per_x * (i - x * pitch - pitch / 2) +
                                        slope.per_y * (j - y * pitch - pitch / 2)) /
                                           pitch);
      own_colors_.push_back(rgb_at(colors_, i, j));
    });

    coverage_.assign(places_.size(), 0);
    float total = 0;
    for (std::size_t e = 0; e < scale_.errors.size(); ++e) {
      if (weights[e] == 0 || !vote(x, y, slope.within, scale_.errors[e], 1 - weights[0])) continue;
      std::ranges::transform(coverage_, votes_, coverage_.begin(),
                             [&](float sum, float vote) { return sum + weights[e] * vote; });
      total += weights[e];
    }
    if (total == 0) {  // Then the map's own outline stands.
      std::ranges::transform(places_, coverage_.begin(), [](float place) { return 0.5F + place; });
      total = 1;
    }
    constexpr float kNoise = 0.06F;  // What a side gets where it is not.
    for (float& share : coverage_)
      share = std::clamp((share / total - kNoise) / (1 - 2 * kNoise), 0.0F, 1.0F);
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
  // Of the pixels of one cell.
  std::vector<Rgb> own_colors_;
  std::vector<float> places_;  ///< As Band::Slope::within.
  std::vector<float> votes_, coverage_;
};

}  // namespace

Outliner find_matte(const depth::DepthMap& map, bool inverted, double stretch,
                    const Source& photo) {
  const BandScale scale(photo.extent, stretch);
  return [=, offsets = offsets_within(scale.search)](Patch& patch) {
    const int margin = cells_read(scale);
    const Rect cells = patch.depths.rect().cells(scale.pitch).grown({margin, margin});
    const Band band(map, inverted, photo.extent, scale, cells & photo.extent.cells(scale.pitch));
    if (!band.empty()) Finding(band, scale, offsets, patch).run(photo);
  };
}

FindingMargins finding_margins(const Rect& photo, double stretch) {
  const BandScale scale(photo, stretch);
  return {(cells_read(scale) + 1) * scale.pitch,
          (cells_read(scale) + 1 + scale.context()) * scale.pitch};
}

}  // namespace phasor::matte
