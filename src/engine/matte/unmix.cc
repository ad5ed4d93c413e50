// Around any place, the photo is about a·S + (1 - a)·B, for the matte a and two colours. Those are
// fitted by least squares, first in large cells and then in small ones, which keep to the large
// ones' answer where the matte varies too little to give their own. What the fit leaves unexplained
// in a pixel is then shared between its two colours.
#include "engine/matte/unmix.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "image/loops.h"

namespace phasor::matte {
namespace {

constexpr int kSmallCell = 2;
constexpr int kCellsInLarge = 4;
constexpr int kUnmixedBlock = 128;
static_assert(kUnmixMargin >= 3 * kSmallCell * kCellsInLarge);

constexpr float kPullToMean = 1e-4F;  // So slight that one faint strand still gets its own colour.
constexpr float kPullToLarge = 0.03F;
constexpr float kNoiseOfBlack = 0.02F;

constexpr int kColors = color_count(ColorModel::kCmyk);

// A cell's sums, with b = 1 - a and the photo's colours c.
enum Sum { kAa, kAb, kBb, kAc = 4, kBc = kAc + kColors, kSumCount = kBc + kColors };
// What is fitted to them.
enum Fit { kSubject = 0, kBackdrop = kColors, kFitCount = 2 * kColors };
using Fitted = std::array<float, kFitCount>;

/// Not light that can be shared out: negative, infinite or no number.
bool is_odd(float color) { return !(color >= 0 && color < 1e30F); }

template <int kCount>
void add_to(float* __restrict sums, const float* __restrict values, float weight = 1) {
  for (int i = 0; i < kCount; ++i) sums[i] += weight * values[i];
}

template <int kCount>
void sum_row(const float* pixel, const float* shares, Range columns, float* sum) {
  for (int x = columns.begin; x < columns.end; ++x, pixel += kCount + 1) {
    std::array<float, kColors> color = {};
    float brightness = 0;
    for (int c = 0; c < kCount; ++c) brightness += color[c] = is_odd(pixel[c]) ? 0 : pixel[c];
    const float a = *shares++;
    const float b = 1 - a;
    if (a >= 0 && pixel[kCount] > 0) {
      // Or else one lamp would decide the colours all around it.
      const float glare = 1 + brightness * (1.0F / kCount);
      const float weight = std::min(pixel[kCount], 1.0F) / (glare * glare);
      add_to<4>(sum, std::array{a * a, a * b, b * b, 0.0F}.data(), weight);
      add_to<kColors>(sum + kAc, color.data(), weight * a);
      add_to<kColors>(sum + kBc, color.data(), weight * b);
    }
    if ((x + 1) % kSmallCell == 0) sum += kSumCount;
  }
}

Plane sum_pixels(const ConstView& pixels, const ConstView& matte) {
  const auto [columns, rows] = pixels.rect;
  const auto sum = pixels.channels == 2   ? sum_row<1>
                   : pixels.channels == 4 ? sum_row<3>
                                          : sum_row<4>;
  Plane sums(pixels.rect.cells(kSmallCell), kSumCount);
  fill(sums.view(), 0);
  for (int y = rows.begin; y < rows.end; ++y)
    sum(pixels.row(y), matte.at(columns.begin, y), columns,
        sums.view().row(floor_div(y, kSmallCell)));
  return sums;
}

Plane sum_cells(const ConstView& small) {
  Plane sums(small.rect.cells(kCellsInLarge), kSumCount);
  fill(sums.view(), 0);
  for_each_point(small.rect, [&](int x, int y) {
    add_to<kSumCount>(sums.view().at(floor_div(x, kCellsInLarge), floor_div(y, kCellsInLarge)),
                      small.at(x, y));
  });
  return sums;
}

/// The colours that best explain the cell at (x, y) and, by half, its neighbours. They are drawn
/// towards `guess`, or else towards the mean colour, as if by that share of the pixels.
Fitted fit_cell(const ConstView& sums, int x, int y, const Fitted* guess, float pull) {
  std::array<float, kSumCount> sum = {};
  for_each_point(square_around(x, y, 1) & sums.rect, [&](int i, int j) {
    add_to<kSumCount>(sum.data(), sums.at(i, j), (i == x ? 2.0F : 1.0F) * (j == y ? 2.0F : 1.0F));
  });
  const float scale = 1 / std::max(sum[kAa] + 2 * sum[kAb] + sum[kBb], 1e-30F);
  for (float& value : sum) value *= scale;
  const float aa = sum[kAa] + pull;
  const float bb = sum[kBb] + pull;
  const float inverse = 1 / (aa * bb - sum[kAb] * sum[kAb]);
  Fitted fitted;
  for (int c = 0; c < kColors; ++c) {
    const float mean = sum[kAc + c] + sum[kBc + c];
    const float ac = sum[kAc + c] + pull * (guess != nullptr ? (*guess)[kSubject + c] : mean);
    const float bc = sum[kBc + c] + pull * (guess != nullptr ? (*guess)[kBackdrop + c] : mean);
    fitted[kSubject + c] = std::max((bb * ac - sum[kAb] * bc) * inverse, 0.0F);
    fitted[kBackdrop + c] = std::max((aa * bc - sum[kAb] * ac) * inverse, 0.0F);
  }
  return fitted;
}

/// The fits of one size of cell, each made when it is first needed.
class Fits {
 public:
  /// `side` is in pixels or in the cells of the next smaller size.
  Fits(Plane sums, int side, float pull, Fits* larger)
      : sums_(std::move(sums)),
        fits_(sums_.rect(), kFitCount),
        side_(side),
        pull_(pull),
        larger_(larger) {
    for_each_point(fits_.rect(), [&](int x, int y) { *fits_.view().at(x, y) = -1; });
  }

  /// Interpolated between the four nearest cells.
  // NOLINTNEXTLINE(misc-no-recursion): only into the larger cells.
  Fitted at(int x, int y) {
    const auto locate = [&](int place, Range cells) {
      const int from_middle = place - side_ / 2;
      const int before = floor_div(from_middle, side_);
      return depth::Between{std::max(before, cells.begin), std::min(before + 1, cells.end - 1),
                            (from_middle - before * side_ + 0.5F) / side_};
    };
    const auto [left, right, across] = locate(x, fits_.rect().x);
    const auto [top, bottom, down] = locate(y, fits_.rect().y);
    Fitted fitted = {};
    add_to<kFitCount>(fitted.data(), of_cell(left, top), (1 - across) * (1 - down));
    add_to<kFitCount>(fitted.data(), of_cell(right, top), across * (1 - down));
    add_to<kFitCount>(fitted.data(), of_cell(left, bottom), (1 - across) * down);
    add_to<kFitCount>(fitted.data(), of_cell(right, bottom), across * down);
    return fitted;
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion)
  const float* of_cell(int x, int y) {
    float* kept = fits_.view().at(x, y);
    if (*kept < 0) {
      const Fitted guess = larger_ != nullptr ? larger_->at(x, y) : Fitted();
      std::ranges::copy(fit_cell(sums_.view(), x, y, larger_ != nullptr ? &guess : nullptr, pull_),
                        kept);
    }
    return kept;
  }

  Plane sums_;
  Plane fits_;  ///< Negative until it is made.
  int side_;
  float pull_;
  Fits* larger_;
};

/// The pixels of the large cells whose sums go into the fits for `box`.
Rect drawn_on(const Rect& box) {
  constexpr int kLarge = kSmallCell * kCellsInLarge;
  constexpr int kToMiddles = kSmallCell + kLarge / 2;
  return box.grown({kToMiddles, kToMiddles}).cells(kLarge).grown({1, 1}).scaled(kLarge);
}

/// Fills `subject` and `backdrop`, which have the channels of `pixel`.
void share_out_pixel(std::span<const float> pixel, float a, const Fitted& fitted, float* subject,
                     float* backdrop) {
  std::ranges::copy(pixel, subject);
  std::ranges::copy(pixel, backdrop);
  const float b = 1 - a;
  for (std::size_t c = 0; c + 1 < pixel.size(); ++c) {
    if (is_odd(pixel[c])) continue;
    // Each side takes of the rest as it is likely to vary, which brighter colours do more.
    const float s = fitted[kSubject + c];
    const float t = fitted[kBackdrop + c];
    const float of_subject = a * a * (s + kNoiseOfBlack);
    const float of_backdrop = b * b * (t + kNoiseOfBlack);
    const float rest = pixel[c] - a * s - b * t;
    const float light =
        std::clamp(a * s + rest * of_subject / (of_subject + of_backdrop), 0.0F, pixel[c]);
    subject[c] = light / a;
    backdrop[c] = (pixel[c] - light) / b;
  }
}

}  // namespace

std::vector<float> unmix(const Source& photo, const ConstView& matte,
                         std::span<const depth::SplitPixel> pixels) {
  struct Block {
    Rect box;
    std::vector<int> members;
  };
  std::map<std::pair<int, int>, Block> blocks;
  auto last = blocks.end();
  for (int i = 0; i < std::ssize(pixels); ++i) {
    const int x = pixels[i].x;
    const int y = pixels[i].y;
    const std::pair place(floor_div(y, kUnmixedBlock), floor_div(x, kUnmixedBlock));
    if (last == blocks.end() || last->first != place) last = blocks.try_emplace(place).first;
    Block& block = last->second;
    block.box = hull(block.box, square_around(x, y, 0));
    block.members.push_back(i);
  }

  const std::size_t channels = photo.channels();
  std::vector<float> colors(2 * channels * pixels.size());
  for (const auto& [place, block] : blocks) {
    const Plane around = copy_of(photo, drawn_on(block.box) & matte.rect);
    Plane sums = sum_pixels(around.view(), matte);
    Fits large(sum_cells(sums.view()), kCellsInLarge, kPullToMean, nullptr);
    Fits small(std::move(sums), kSmallCell, kPullToLarge, &large);
    for (const int i : block.members) {
      const depth::SplitPixel& pixel = pixels[i];
      float* subject = &colors[2 * channels * i];
      share_out_pixel({around.view().at(pixel.x, pixel.y), channels}, pixel.coverage,
                      small.at(pixel.x, pixel.y), subject, subject + channels);
    }
  }
  return colors;
}

}  // namespace phasor::matte
