// Whole pictures in memory, and ways to make and compare them.
#pragma once

#include <functional>
#include <vector>

#include "image/source.h"
#include "image/view.h"
#include "tools/drawing.h"

namespace phasor::test {

/// Interleaved floats in linear light. With more than one channel, the last is straight alpha.
struct Picture {
  explicit Picture(const Rect& extent, int channel_count = 4, float value = 0)
      : rect(extent), channels(channel_count), values(extent.area() * channel_count, value) {}

  View view() { return {values.data(), rect, rect.x.size() * channels, channels}; }
  ConstView view() const { return {values.data(), rect, rect.x.size() * channels, channels}; }
  float& operator()(int x, int y, int c = 0) { return view().at(x, y)[c]; }
  float operator()(int x, int y, int c = 0) const { return view().at(x, y)[c]; }
  float alpha(int x, int y) const { return (*this)(x, y, channels - 1); }

  Access<ConstView> reader() const;
  Source source() const;
  Sink sink();

  Rect rect;
  int channels;
  std::vector<float> values;
};

inline Rect sized(int width, int height) { return {{0, width}, {0, height}}; }

template <typename Visit>
void for_each_pixel(const Rect& rect, const Visit& visit) {
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    for (int x = rect.x.begin; x < rect.x.end; ++x) visit(x, y);
  }
}

/// Opaque RGBA.
Picture paint(const Rect& rect, const std::function<double(int x, int y, int channel)>& color);
/// One channel.
Picture paint_map(const Rect& rect, const std::function<double(int x, int y)>& value);
/// Opaque and black, but for one white pixel.
Picture point_of_light(const Rect& rect, int x, int y);
/// Colours in 0..1. Alpha is 1, or as random as they are.
Picture noise(const Rect& rect, int channels = 4, bool translucent = false, unsigned seed = 1);
/// As RGBA, or the depth map as one channel. A build without Cairo gets a plainer scene.
Picture night_scene(int width, int height, tools::Drawing drawing = tools::Drawing::kPicture);

/// The largest difference where both have pixels; infinite if any is NaN. Colours count as far as
/// alpha lets them show.
double difference(const Picture& a, const Picture& b);
/// The same within `rect`.
double difference(const Picture& a, const Picture& b, const Rect& rect);
/// Of the colours, encoded as sRGB and clipped.
double psnr(const Picture& a, const Picture& b);

}  // namespace phasor::test
