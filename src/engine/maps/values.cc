#include "engine/maps/values.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace phasor::maps {
namespace {

constexpr float kNoReading = std::numeric_limits<float>::quiet_NaN();

float decode_srgb(float value) {
  return value > 0.04045F ? std::pow((value + 0.055F) / 1.055F, 2.4F) : value / 12.92F;
}

/// With babl's weights for sRGB, so that grey is what GIMP would make of the colour.
float luminance(float red, float green, float blue) {
  return 0.2224884F * red + 0.7169037F * green + 0.0606079F * blue;
}

/// Maps `farthest` to 0 and `nearest` to 1. A map of one value is all near.
float normalize(float value, float farthest, float nearest) {
  return nearest > farthest ? (value - farthest) / (nearest - farthest) : 1;
}

void colors_to_depths(const ConstView& pixels, bool linear, const Encoding& encoding,
                      const View& depths) {
  std::vector<Rgb> colors(depths.rect.x.size());
  for (int y = depths.rect.y.begin; y < depths.rect.y.end; ++y) {
    const float* pixel = pixels.at(depths.rect.x.begin, y);
    for (Rgb& color : colors) {
      color = color_of(pixel, pixels.channels, linear);
      pixel += pixels.channels;
    }
    invert_scale(encoding.scale, colors, !encoding.off_scale, depths.row(y));
  }
}

void decode_pixels(const ConstView& pixels, bool linear, const Encoding& encoding,
                   const View& depths) {
  const int channels = pixels.channels;
  const auto each = [&](const auto& depth_of) {
    for (int y = depths.rect.y.begin; y < depths.rect.y.end; ++y) {
      const float* from = pixels.at(depths.rect.x.begin, y);
      float* to = depths.row(y);
      for (int i = 0; i < depths.rect.x.size(); ++i) to[i] = depth_of(from + i * channels);
    }
  };
  switch (encoding.kind) {
    case Encoding::Kind::kStored:
    case Encoding::Kind::kBrightness:
      if (channels == 1) return copy(pixels, depths);
      return each([&](const float* pixel) { return grey_of(pixel, channels, linear); });
    case Encoding::Kind::kAlpha:
      return each([&](const float* pixel) { return alpha_of(pixel, channels); });
    case Encoding::Kind::kColors:
      return colors_to_depths(pixels, linear, encoding, depths);
    case Encoding::Kind::kDisparity:
      return each([&](const float* pixel) {
        const float disparity = grey_of(pixel, channels, linear);
        if (!std::isfinite(disparity)) return kNoReading;
        return normalize(disparity, encoding.farthest, encoding.nearest);
      });
    case Encoding::Kind::kDistance:
      return each([&](const float* pixel) {
        const float distance =
            grey_of(pixel, channels, linear) * (encoding.negative ? -1.0F : 1.0F);
        if (!(distance > 0)) return kNoReading;
        return normalize(1 / distance, 1 / encoding.farthest, 1 / encoding.nearest);
      });
  }
}

}  // namespace

float encode_srgb(float value) {
  return value > 0.0031308F ? 1.055F * std::pow(value, 1 / 2.4F) - 0.055F : 12.92F * value;
}

float grey_of(const float* pixel, int channels, bool linear) {
  if (channels < 3 || (pixel[0] == pixel[1] && pixel[1] == pixel[2])) return pixel[0];
  if (linear) return luminance(pixel[0], pixel[1], pixel[2]);
  return encode_srgb(
      luminance(decode_srgb(pixel[0]), decode_srgb(pixel[1]), decode_srgb(pixel[2])));
}

Rgb color_of(const float* pixel, int channels, bool linear) {
  Rgb color = channels < 3 ? Rgb{pixel[0], pixel[0], pixel[0]} : Rgb{pixel[0], pixel[1], pixel[2]};
  if (linear) std::ranges::transform(color, color.begin(), encode_srgb);
  return color;
}

void to_depths(const ConstView& pixels, bool linear, const Encoding& encoding, const View& depths) {
  decode_pixels(pixels, linear, encoding, depths);
  if (!encoding.is_fixed || encoding.is_measured()) return;
  for (int y = depths.rect.y.begin; y < depths.rect.y.end; ++y) {
    for (float& depth : std::span(depths.row(y), depths.rect.x.size()))
      depth = normalize(depth, encoding.farthest, encoding.nearest);
  }
}

int middle_of_part(Range range, int index, int count) {
  return range.begin + static_cast<int>((2 * index + 1) * std::int64_t{range.size()} / (2 * count));
}

void sample_row(const Access<ConstView>& read, Range columns, int y, int count, Samples& samples) {
  const int first = samples.size();
  samples.values.resize(std::size_t{4} * (first + count));
  std::vector<int> places(count);
  for (int i = 0; i < count; ++i) places[i] = middle_of_part(columns, i, count);
  read({columns, {y, y + 1}}, [&](const ConstView& view) {
    auto i = std::ranges::lower_bound(places, view.rect.x.begin) - places.begin();
    for (; i < count && places[i] < view.rect.x.end; ++i) {
      const int x = places[i];
      float* to = &samples.values[std::size_t{4} * (first + i)];
      std::ranges::copy(color_of(view.at(x, y), view.channels, false), to);
      to[3] = alpha_of(view.at(x, y), view.channels);
    }
  });
}

Rect grid_of(const RawMap& map) {
  constexpr Size kMostSamples = {384, 256};
  return {{0, std::min(map.extent.x.size(), kMostSamples.x)},
          {0, std::min(map.extent.y.size(), kMostSamples.y)}};
}

Samples sample_all(const RawMap& map) {
  Samples samples;
  const int rows = grid_of(map).y.size();
  for (int row = 0; row < rows; ++row) {
    sample_row(map.read, map.extent.x, middle_of_part(map.extent.y, row, rows),
               grid_of(map).x.size(), samples);
  }
  return samples;
}

}  // namespace phasor::maps
