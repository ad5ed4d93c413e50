// Decodes single pixels of a raw map.
#pragma once

#include <vector>

#include "engine/maps/encoding.h"

namespace phasor::maps {

/// sRGB's tone curve, from linear light.
float encode_srgb(float value);

/// The pixel in grey, with the map's own tone curve. A grey pixel keeps its value to the last bit.
float grey_of(const float* pixel, int channels, bool linear);

Rgb color_of(const float* pixel, int channels, bool linear);

inline float alpha_of(const float* pixel, int channels) {
  return channels % 2 == 0 ? pixel[channels - 1] : 1;
}

/// Fills `depths` from the same place in `pixels`. A pixel with no valid value gives NaN.
void to_depths(const ConstView& pixels, bool linear, const Encoding& encoding, const View& depths);

/// Pixels from all over a picture, as one row of RGBA.
struct Samples {
  std::vector<float> values;

  int size() const { return static_cast<int>(values.size() / 4); }
  const float* operator[](int i) const { return &values[std::size_t{4} * i]; }
  ConstView view() const { return {values.data(), {{0, size()}, {0, 1}}, 0, 4}; }
};

/// The middle of part `index` of `count` equal parts.
int middle_of_part(Range range, int index, int count);

/// Appends `count` evenly spaced pixels of a row. Views may have 1 to 4 channels.
void sample_row(const Access<ConstView>& read, Range columns, int y, int count, Samples& samples);

/// A few hundred rows of the map, read from the top down. They form a grid of grid_of().
Samples sample_all(const RawMap& map);
Rect grid_of(const RawMap& map);

}  // namespace phasor::maps
