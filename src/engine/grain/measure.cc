#include "engine/grain/measure.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "engine/grain/texture.h"
#include "image/plane.h"

namespace phasor::grain {
namespace {

constexpr int kSide = 32;
constexpr int kMostSquaresAcross = 24;

/// Mean products of what varies within a square.
struct Moments {
  double variance = 0;
  double with_neighbour = 0;    ///< Of a pixel and the next.
  double between_channels = 0;  ///< The variance about the mean of a pixel's channels.
};

using Square = std::array<std::array<float, kSide>, kSide>;

/// Whether a square shows its noise. Clipping hides it.
bool is_measurable(const ConstView& pixels) {
  const int colors = pixels.channels - 1;
  int clipped = 0;
  for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
    for (int x = pixels.rect.x.begin; x < pixels.rect.x.end; ++x) {
      const float* pixel = pixels.at(x, y);
      const auto finite = [](float value) { return std::isfinite(value); };
      if (!(pixel[colors] > 0.99F) || !std::all_of(pixel, pixel + colors, finite)) return false;
      const auto at_an_end = [](float value) { return value <= 0 || std::abs(value - 1) < 1e-4F; };
      if (std::all_of(pixel, pixel + colors, at_an_end)) ++clipped;
    }
  }
  return clipped < kSide * kSide / 8;
}

/// A channel's square roots, less the means of their rows and columns. That removes shading.
Square residuals(const ConstView& pixels, int channel) {
  Square square;
  std::array<double, kSide> column_means = {};
  for (int y = 0; y < kSide; ++y) {
    const float* from = pixels.row(pixels.rect.y.begin + y) + channel;
    double row_mean = 0;
    for (int x = 0; x < kSide; ++x) {
      square[y][x] = std::sqrt(std::max(from[x * pixels.channels], 0.0F));
      row_mean += square[y][x] / kSide;
    }
    for (int x = 0; x < kSide; ++x) {
      square[y][x] -= row_mean;
      column_means[x] += square[y][x] / kSide;
    }
  }
  for (auto& row : square) {
    for (int x = 0; x < kSide; ++x) row[x] -= column_means[x];
  }
  return square;
}

Moments moments_of(const ConstView& pixels) {
  const int colors = pixels.channels - 1;
  std::vector<Square> channels(colors);
  for (int c = 0; c < colors; ++c) channels[c] = residuals(pixels, c);

  Moments sums;
  for (int y = 0; y < kSide - 1; ++y) {
    for (int x = 0; x < kSide - 1; ++x) {
      double mean = 0;
      for (const Square& square : channels) mean += square[y][x] / colors;
      for (const Square& square : channels) {
        const double value = square[y][x];
        sums.variance += value * value;
        sums.with_neighbour += value * (square[y][x + 1] + square[y + 1][x]) / 2;
        sums.between_channels += (value - mean) * (value - mean);
      }
    }
  }
  const int count = colors * (kSide - 1) * (kSide - 1);
  return {sums.variance / count, sums.with_neighbour / count, sums.between_channels / count};
}

/// Squares that are spread evenly and do not overlap, along one axis.
std::vector<Range> spread_over(Range range) {
  const int count = std::min(range.size() / kSide, kMostSquaresAcross);
  std::vector<Range> sides;
  for (int i = 0; i < count; ++i) {
    const int middle = static_cast<int>((i + 0.5) * range.size() / count);
    sides.push_back(Range{-kSide / 2, kSide / 2}.shifted(range.begin + middle));
  }
  return sides;
}

/// The mean of the squares that hold noise alone. Detail only ever adds to the variance, so they
/// are the quietest, and those that differ from them no more than chance allows.
Moments plainest(std::vector<Moments> squares) {
  std::ranges::sort(squares, {}, &Moments::variance);
  const double most = 2 * squares[squares.size() / 32].variance;
  std::erase_if(squares, [most](const Moments& square) { return square.variance > most; });
  Moments mean;
  for (const Moments& square : squares) {
    mean.variance += square.variance / squares.size();
    mean.with_neighbour += square.with_neighbour / squares.size();
    mean.between_channels += square.between_channels / squares.size();
  }
  return mean;
}

Grain grain_with(const Moments& moments, int colors) {
  constexpr double kRoundingOfFloats = 1e-12;
  if (moments.variance < kRoundingOfFloats) return {};
  // Taking a row's mean away also takes this share of the noise.
  const auto lost = [](double size) { return size / kSide; };
  const auto correlation = [&](double size) {
    return (grain_correlation(size) - lost(size)) / (1 - lost(size));
  };
  const double size =
      solve_rising(correlation, moments.with_neighbour / moments.variance, 1, kCoarsestGrain);
  const double independent =
      colors == 1 ? 0 : moments.between_channels / moments.variance * colors / (colors - 1);
  return {.deviation = std::sqrt(moments.variance) / (1 - lost(size)),
          .size = size,
          .color = std::sqrt(std::min(independent, 1.0))};
}

}  // namespace

std::optional<Grain> measure_noise(const Source& source) {
  std::vector<Moments> squares;
  for (const Range rows : spread_over(source.extent.y)) {
    for (const Range columns : spread_over(source.extent.x)) {
      const Plane pixels = copy_of(source, {columns, rows});
      if (is_measurable(pixels.view())) squares.push_back(moments_of(pixels.view()));
    }
  }
  if (squares.empty()) return std::nullopt;
  return grain_with(plainest(std::move(squares)), color_count(source.model));
}

}  // namespace phasor::grain
