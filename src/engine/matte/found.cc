#include "engine/matte/found.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/matte/band.h"
#include "engine/matte/colors.h"
#include "engine/matte/doubt.h"
#include "engine/matte/pairs.h"
#include "image/loops.h"

namespace phasor::matte {
namespace {

/// A colour is sure from this far off an outline with some error.
constexpr float kClearInErrors = 0.4F;

/// The coverage that a side gets from the vote where it is not.
constexpr float kNoise = 0.06F;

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

/// The farthest from a cell that the photo and the band are looked at.
int cells_read(const BandScale& scale) { return std::max(scale.search, doubt_margin(scale)); }

/// Finds the matte of one patch.
class Finding {
 public:
  Finding(const Band& band, const BandScale& scale, std::span<const Offset> offsets, Patch& patch)
      : band_(band), scale_(scale), offsets_(offsets), patch_(patch) {}

  /// `banded` is a box around the patch's cells that are near an outline.
  void run(const Source& photo, CellColors& cell_colors, const Rect& banded) {
    const int margin = cells_read(scale_);
    means_ = cell_colors.read(banded.grown({margin, margin}) & band_.rect());
    const Doubts doubts(band_, scale_, means_.view(), banded);
    const View matte = patch_.matte.emplace(patch_.depths.rect()).view();
    fill(matte, kUnknown);
    const auto pixels_of = [&](Range columns, int y) {
      return Rect{columns, {y, y + 1}}.scaled(scale_.pitch) & matte.rect;
    };
    const auto is_open = [&](int x, int y) {
      const BandCell& cell = band_.at(x, y);
      return std::isfinite(cell.distance) &&
             (cell.is_on_slope || !is_settled(cell, doubts.weights_at(x, y)));
    };
    std::erase_if(patch_.feathered, [&](const depth::SplitPixel& pixel) {
      return is_open(floor_div(pixel.x, scale_.pitch), floor_div(pixel.y, scale_.pitch));
    });
    for (int y = banded.y.begin; y < banded.y.end; ++y) {
      for (int x = banded.x.begin; x < banded.x.end; ++x) {
        if (const BandCell& cell = band_.at(x, y); std::isfinite(cell.distance))
          fill(matte.crop(pixels_of({x, x + 1}, y)), cell.depth > cell.middle() ? 1 : 0);
      }
      for_each_run(
          banded.x, [&](int x) { return is_open(x, y); },
          [&](Range run) {
            colors_ = read_rgb(photo, pixels_of(run, y));
            for (int x = run.begin; x < run.end; ++x) {
              find_coverage(x, y, doubts.weights_at(x, y), pixels_of({x, x + 1}, y));
              split(band_.at(x, y), pixels_of({x, x + 1}, y));
            }
          });
    }
  }

 private:
  using Weights = std::array<float, kMostErrors>;

  /// One of the outline's errors, by its index. Where its colours have no say, it has none.
  struct Voter {
    std::size_t error;
    std::optional<SureColors> sure;
  };

  /// How much the colours count at a signed distance from the outline, for the error of that index.
  /// A crisp edge has no hair to look for farther out.
  float say_of_colors(float place, std::size_t e, const Weights& weights) const {
    const float outside = kReachInErrors + (1 - kReachInErrors) * weights[0];
    return std::max(1 - place / (scale_.errors[e] * (place > 0 ? 1 : -outside)), 0.0F);
  }

  /// Whether no colours could change the side of any pixel in a cell.
  bool is_settled(const BandCell& cell, const Weights& weights) const {
    if (cell.distance < 2) return false;
    const float closest = std::copysign(cell.distance - 1, cell.depth - cell.middle());
    float say = 0;
    for (std::size_t e = 0; e < scale_.errors.size(); ++e)
      say += weights[e] * say_of_colors(closest, e, weights);
    return say < 2 * kNoise;
  }

  /// Fills `colors` with those of the closest cells that are on one side of the outline, and
  /// `clear` of it. Returns how many there are.
  int gather(int x, int y, bool nearer, float clear, std::span<Rgb> colors) const {
    const BandCell& own = band_.at(x, y);
    const float middle = own.middle();
    const float closest = clear + ((own.depth > middle) == nearer ? -own.distance : own.distance);
    // Far from the outline, every other row and column will do.
    const int step = clear > 3 ? 2 : 1;
    const int column = floor_div(x, step) * step;
    const int row = floor_div(y, step) * step;
    int count = 0;
    for (auto offset = std::ranges::lower_bound(offsets_, closest / step - 1, {}, &Offset::length);
         offset != offsets_.end() && offset->length * step < scale_.search - 1; ++offset) {
      const int i = column + step * offset->x;
      const int j = row + step * offset->y;
      if (!band_.rect().contains(square_around(i, j, 0))) continue;
      const BandCell& cell = band_.at(i, j);
      if (cell.distance < clear || (cell.depth > middle) != nearer) continue;
      colors[count++] = rgb_at(means_, i, j);
      if (count == std::ssize(colors)) break;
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

  /// Sets `voters_` for a cell whose middle is `within` from the outline.
  void call_voters(int x, int y, float within, const Weights& weights) {
    voters_.clear();
    const float closest = std::copysign(std::max(std::abs(within) - 1, 0.0F), within);
    for (std::size_t e = 0; e < scale_.errors.size(); ++e) {
      if (weights[e] == 0) continue;
      if (weights[e] * say_of_colors(closest, e, weights) <= kNoise / 2) {
        voters_.push_back({e, std::nullopt});
      } else if (const std::optional<SureColors> sure = sure_colors(x, y, scale_.errors[e])) {
        voters_.push_back({e, sure});
      }
    }
  }

  /// Sets `coverage_` for pixels of these colours, at these distances from the outline.
  void vote(std::span<const Rgb> colors, std::span<const float> places, const Weights& weights) {
    coverage_.assign(places.size(), 0);
    votes_.resize(places.size());
    float total = 0;
    for (const Voter& voter : voters_) {
      const std::size_t e = voter.error;
      std::ranges::transform(places, votes_.begin(), [error = scale_.errors[e]](float place) {
        return std::clamp(0.5F + place / error, 0.0F, 1.0F);
      });
      if (voter.sure) vote_on_coverage(*voter.sure, colors, votes_);
      for (std::size_t i = 0; i < places.size(); ++i) {
        const float side = places[i] > 0 ? 1 : 0;
        coverage_[i] +=
            weights[e] * (side + say_of_colors(places[i], e, weights) * (votes_[i] - side));
      }
      total += weights[e];
    }
    if (total == 0) {  // Then the map's own outline stands.
      std::ranges::transform(places, coverage_.begin(), [](float place) { return 0.5F + place; });
      total = 1;
    }
    for (float& share : coverage_)
      share = std::clamp((share / total - kNoise) / (1 - 2 * kNoise), 0.0F, 1.0F);
  }

  /// Whether even the most unusual colours of a large cell would be wholly on its own side, at the
  /// edge that is closest to the outline. That spares most of a band a vote on each pixel.
  bool is_plainly_on(float side, const Weights& weights) {
    const auto [least, most] = std::ranges::minmax(places_);
    if (places_.size() < 2 * Extremes().size() || least * most <= 0) return false;
    const Extremes colors = extremes_of(own_colors_);
    std::array<float, std::tuple_size_v<Extremes>> places;
    places.fill(least > 0 ? least : most);
    vote(colors, places, weights);
    return std::ranges::all_of(coverage_, [side](float share) { return share == side; });
  }

  /// Sets `coverage_` for a cell's pixels.
  void find_coverage(int x, int y, const Weights& weights, const Rect& pixels) {
    const Band::Slope slope = band_.slope_at(x, y);
    const int pitch = scale_.pitch;
    const int column = x * pitch + pitch / 2;
    const int row = y * pitch + pitch / 2;
    places_.resize(pixels.area());
    own_colors_.resize(pixels.area());
    for_each_point(pixels, [&](int i, int j) {
      places_[index_in(pixels, i, j)] =
          slope.within + (slope.per_x * (i - column) + slope.per_y * (j - row)) / pitch;
      own_colors_[index_in(pixels, i, j)] = rgb_at(colors_, i, j);
    });

    call_voters(x, y, slope.within, weights);
    const float side = slope.within > 0 ? 1 : 0;
    if (is_plainly_on(side, weights)) return coverage_.assign(places_.size(), side);
    vote(own_colors_, places_, weights);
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
  Plane colors_;  ///< Of the pixels of some cells in a row.
  Plane means_;   ///< Of cells.
  // Of one cell, and its pixels.
  std::vector<Voter> voters_;
  std::vector<Rgb> own_colors_;
  std::vector<float> places_;  ///< As Band::Slope::within.
  std::vector<float> votes_, coverage_;
};

}  // namespace

Outliner find_matte(const depth::DepthMap& map, const depth::Focus& focus, double stretch,
                    const Source& photo, const Rect& area) {
  const BandScale scale(photo.extent, stretch);
  const auto cells_for = [scale, all = photo.extent.cells(scale.pitch)](const Rect& pixels) {
    return pixels.cells(scale.pitch).grown({cells_read(scale), cells_read(scale)}) & all;
  };
  const Rect cells = cells_for(area & photo.extent);
  const auto finder = std::make_shared<BandFinder>(map, focus, photo.extent, scale, cells);
  const auto colors = std::make_shared<CellColors>(photo, scale.pitch, cells);
  return [=, offsets = offsets_within(scale.search)](Patch& patch) {
    const Band band(*finder, cells_for(patch.depths.rect()));
    const Rect banded = band.box_in(patch.depths.rect().cells(scale.pitch));
    if (!banded.empty()) Finding(band, scale, offsets, patch).run(photo, *colors, banded);
  };
}

FindingMargins finding_margins(const Rect& photo, double stretch) {
  const BandScale scale(photo, stretch);
  const int cells = cells_read(scale) + 1;
  return {(cells + CellColors::kTile) * scale.pitch,
          (cells + kBandTile + scale.context()) * scale.pitch};
}

}  // namespace phasor::matte
