#include "pipeline/resample.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "engine/lens/pixels.h"

namespace phasor::pipeline {
namespace {

/// Multiplies the colours by `factor` of their alpha. Maps and opaque pixels stay as they are.
void scale_colors(const View& view, const auto& factor) {
  const int colors = view.channels - 1;
  if (colors == 0) return;
  for (int y = view.rect.y.begin; y < view.rect.y.end; ++y) {
    for (float* pixel = view.row(y); pixel != view.at(view.rect.x.end, y); pixel += colors + 1) {
      if (pixel[colors] == 1) continue;
      for (int c = 0; c < colors; ++c) pixel[c] *= factor(pixel[colors]);
    }
  }
}

void add_scaled(const float* from, float weight, std::span<float> to) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += weight * from[i];
}

/// The indices of the footprints that overlap `pixels`.
Range overlapping(const auto& footprints, Range pixels) {
  const auto count_while = [&](const auto& holds) {
    return static_cast<int>(std::ranges::partition_point(footprints, holds) - footprints.begin());
  };
  return {count_while([&](const auto& one) { return one.pixels.end <= pixels.begin; }),
          count_while([&](const auto& one) { return one.pixels.begin < pixels.end; })};
}

}  // namespace

Pixels pixels_of(const Source& picture, const Rect& part) {
  const auto read = [read = picture.read, left = part.x.begin, top = part.y.begin](
                        const Rect& rect, const auto& visit) {
    read(rect.shifted(left, top), [&](const ConstView& view) { visit(view.shifted(-left, -top)); });
  };
  return {rect_of(part.size()), picture.channels(), read};
}

/// A box one source pixel wide interpolates linearly, so one rule both shrinks and enlarges.
std::vector<Resampler::Footprint> Resampler::footprints(Range outputs, double step, Range extent) {
  const double width = std::max(step, 1.0);
  const auto inside = [extent](double x) {
    return std::clamp(static_cast<int>(x), extent.begin, extent.end - 1);
  };
  std::vector<Footprint> result;
  result.reserve(outputs.size());
  for (int i = outputs.begin; i < outputs.end; ++i) {
    const double low = (i + 0.5) * step - width / 2;
    const double high = low + width;
    const Range pixels{inside(std::floor(low)), inside(std::ceil(high) - 1) + 1};
    std::vector<float> weights(pixels.size());
    for (int x = std::floor(low); x < high; ++x) {
      weights[inside(x) - pixels.begin] +=
          (std::min(x + 1.0, high) - std::max<double>(x, low)) / width;
    }
    result.push_back({pixels, std::move(weights)});
  }
  return result;
}

Resampler::Resampler(const Rect& extent, int channels, Size from, Size to, const Rect& area)
    : columns_(footprints(area.x, 1.0 * from.x / to.x, extent.x)),
      rows_(footprints(area.y, 1.0 * from.y / to.y, extent.y)),
      sums_(area, channels) {
  fill(sums_.view(), 0);
}

Rect Resampler::input() const {
  return {{columns_.front().pixels.begin, columns_.back().pixels.end},
          {rows_.front().pixels.begin, rows_.back().pixels.end}};
}

void Resampler::add(const View& part) {
  scale_colors(part, [](float alpha) { return alpha; });
  const std::size_t channels = part.channels;
  const Range columns = overlapping(columns_, part.rect.x);
  const Range rows = overlapping(rows_, part.rect.y);
  std::vector<float> line(part.rect.x.size() * channels);

  const std::scoped_lock lock(mutex_);
  for (int j = rows.begin; j < rows.end; ++j) {
    std::ranges::fill(line, 0);
    const Range down = rows_[j].pixels & part.rect.y;
    for (int y = down.begin; y < down.end; ++y) {
      add_scaled(part.row(y), rows_[j].weights[y - rows_[j].pixels.begin], line);
    }
    float* sums = sums_.view().row(sums_.rect().y.begin + j);
    for (int i = columns.begin; i < columns.end; ++i) {
      const auto& [pixels, weights] = columns_[i];
      const Range across = pixels & part.rect.x;
      for (int x = across.begin; x < across.end; ++x) {
        add_scaled(&line[(x - part.rect.x.begin) * channels], weights[x - pixels.begin],
                   {sums + i * channels, channels});
      }
    }
  }
}

Plane Resampler::finish() {
  scale_colors(sums_.view(), [](float alpha) { return alpha > 0 ? 1 / alpha : 0; });
  return std::move(sums_);
}

Plane resample(const Pixels& source, Size from, Size to, const Rect& area,
               const lens::Highlights& highlights) {
  if (from == to && source.extent.contains(area)) {
    Plane same(area, source.channels);
    read_into(source.read, same.view());
    return same;
  }
  Resampler resampler(source.extent, source.channels, from, to, area);
  Plane block(resampler.input(), source.channels);
  read_into(source.read, block.view());
  if (highlights.active()) expand(highlights, block.view());
  resampler.add(block.view());
  Plane result = resampler.finish();
  if (highlights.active()) compress(highlights, result.view());
  return result;
}

Plane resample_whole(const Pixels& source, Size size, const Workers& workers,
                     const lens::Highlights& highlights) {
  constexpr Size kFitsCache = {512, 128};  // In the source's pixels.
  const Size from = source.extent.size();
  Plane whole(rect_of(size), source.channels);
  workers.for_each_of(
      cut(whole.rect(), scaled(kFitsCache, 1.0 * size.x / from.x)), [&](const Rect& piece) {
        copy(resample(source, from, size, piece, highlights).view(), whole.crop(piece));
      });
  return whole;
}

}  // namespace phasor::pipeline
