#include "engine/refine/upsample.h"

#include <cmath>
#include <functional>

namespace phasor::refine {

Upsampler::Upsampler(int pitch) : pitch_(pitch), scratch_(8 * pitch * pitch) {
  const auto bell = [pitch](int pixel, int cell) {
    const float t = ((pixel + 0.5F) / pitch - (cell + 0.5F)) / (kRadius + 0.5F);
    return (1 - t * t) * (1 - t * t);
  };
  for_each_point(square_around(0, 0, kRadius), [&](int i, int j) {
    for_each_point({{0, pitch}, {0, pitch}}, [&](int x, int y) {
      const float weight = bell(x, i) * bell(y, j);
      closeness_.push_back(weight * weight);
    });
  });
}

void Upsampler::redraw(const ConstView& cell_depths, const Planes& cell_colors, int x, int y,
                       const ConstView& colors, float middle, float tolerance, const View& depths) {
  // The cell's pixels as one line for each quantity, so that the compiler can use vectors.
  const int count = pitch_ * pitch_;
  const auto index = [&](int px, int py) { return (py - y * pitch_) * pitch_ + px - x * pitch_; };
  std::ranges::fill(scratch_, 0);
  float* const own = scratch_.data();
  // For each side, the weights and then the weighted depths.
  float* const farther = own + 4 * count;
  float* const nearer = own + 6 * count;
  for_each_point(depths.rect, [&](int px, int py) {
    for (int c = 0; c < 4; ++c) own[c * count + index(px, py)] = colors.at(px, py)[c];
  });

  for_each_point(square_around(x, y, kRadius) & cell_colors[0].rect(), [&](int i, int j) {
    Color color = {};
    for (int c = 0; c < 4; ++c) color[c] = *cell_colors[c].view().at(i, j);
    const float depth = *cell_depths.at(i, j);
    float* __restrict const weights = depth > middle ? nearer : farther;
    float* __restrict const sums = weights + count;
    const float* closeness =
        &closeness_[((j - y + kRadius) * (2 * kRadius + 1) + i - x + kRadius) * count];
    for (int k = 0; k < count; ++k) {
      const float weight =
          closeness[k] *
          likeness({own[k], own[count + k], own[2 * count + k], own[3 * count + k]}, color);
      weights[k] += weight;
      sums[k] += weight * depth;
    }
  });

  for_each_point(depths.rect, [&](int px, int py) {
    float& depth = *depths.at(px, py);
    const int k = index(px, py);
    const float* side = nearer[k] > farther[k] ? nearer : farther;
    const float change = side[count + k] / side[k] - depth;
    depth += ramp(std::abs(change), tolerance, 2 * tolerance) * change;
  });
}

void feather(const ConstView& in, int radius, const View& out) {
  const Plane farthest = least_within(in, radius, out.rect);
  const Plane nearest = greatest_within(in, radius, out.rect);
  fold_squares(in, radius, 0, std::plus(), out);
  for_each_point(out.rect, [&](int x, int y) {
    const float low = *farthest.view().at(x, y);
    const float span = *nearest.view().at(x, y) - low;
    const float mean = *out.at(x, y) / (square_around(x, y, radius) & in.rect).area();
    float depth = *in.at(x, y);
    if (span > kLeastStep) {
      const float coverage = ramp((mean - low) / span, 0.15F, 0.45F);
      depth += ramp(span, kLeastStep, 2 * kLeastStep) * (low + coverage * span - depth);
    }
    *out.at(x, y) = depth;
  });
}

}  // namespace phasor::refine
