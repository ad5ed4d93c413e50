#include "gegl/ditherer.h"

#include <algorithm>
#include <array>
#include <bit>

#include "gegl/buffers.h"
#include "image/dither.h"

namespace phasor::op {
namespace {

constexpr int kLevels = 256;

// A curve's table is indexed by a float's high bits, which gives it 64 nodes an octave. Between
// them it is straight, and errs by under a hundredth of a level.
constexpr int kBitsBetweenNodes = 17;
constexpr int kDarkestBits = std::bit_cast<std::int32_t>(0x1p-32F);
constexpr int kWhiteBits = std::bit_cast<std::int32_t>(1.0F);
constexpr int kCurveNodes = ((kWhiteBits - kDarkestBits) >> kBitsBetweenNodes) + 2;

/// Appends the table of a curve whose levels have that light.
void tabulate_curve(const std::array<float, kLevels>& lights, std::vector<float>& curves) {
  for (int node = 0, level = 0; node < kCurveNodes; ++node) {
    const auto light = std::bit_cast<float>(kDarkestBits + (node << kBitsBetweenNodes));
    while (level < kLevels - 2 && lights[level + 1] <= light) ++level;
    const float step = lights[level + 1] - lights[level];
    curves.push_back(level +
                     (step > 0 ? std::clamp((light - lights[level]) / step, 0.0F, 1.0F) : 0));
  }
}

/// From 0 to 255. Positive floats are in the order of their bits, and negative ones come first.
float level_on_curve(const float* curve, float light) {
  constexpr int kStep = 1 << kBitsBetweenNodes;
  const int place =
      std::clamp(std::bit_cast<std::int32_t>(light), kDarkestBits, kWhiteBits) - kDarkestBits;
  const float* node = curve + (place >> kBitsBetweenNodes);
  return node[0] + (node[1] - node[0]) * (static_cast<float>(place & (kStep - 1)) / kStep);
}

template <int kColors>
void dither_rows(const float* curves, const ConstView& light, std::uint8_t* bytes) {
  const auto [columns, rows] = light.rect;
  for (int y = rows.begin; y < rows.end; ++y) {
    const float* pixel = light.row(y);
    for (int x = columns.begin; x < columns.end; ++x, pixel += kColors + 1) {
      const float offset = 0.5F + dither_at(x, y);
      for (int c = 0; c < kColors; ++c)
        *bytes++ =
            static_cast<std::uint8_t>(level_on_curve(curves + c * kCurveNodes, pixel[c]) + offset);
      *bytes++ = to_byte(pixel[kColors], 0);
    }
  }
}

}  // namespace

bool Ditherer::suits(const Babl* format) {
  return babl_format_get_type(format, 0) == babl_type("u8") &&
         color_model(format) != ColorModel::kCmyk;
}

Ditherer::Ditherer(const Babl* format) : byte_format_(stored_with_alpha(format, "u8")) {
  const int colors = color_count(color_model(format));
  std::vector<std::uint8_t> ramp(kLevels * (colors + 1), 255);
  for (int level = 0; level < kLevels; ++level)
    std::fill_n(&ramp[level * (colors + 1)], colors, level);
  // By way of the format itself, as its pixels are read.
  std::vector<std::uint8_t> stored(kLevels * babl_format_get_bytes_per_pixel(format));
  std::vector<float> pixels(ramp.size());
  babl_process(babl_fish(byte_format_, format), ramp.data(), stored.data(), kLevels);
  babl_process(babl_fish(format, working_format(format)), stored.data(), pixels.data(), kLevels);
  for (int c = 0; c < colors; ++c) {
    std::array<float, kLevels> lights = {};
    for (int level = 0; level < kLevels; ++level) lights[level] = pixels[level * (colors + 1) + c];
    tabulate_curve(lights, curves_);
  }
}

std::vector<std::uint8_t> Ditherer::round(const ConstView& light) const {
  std::vector<std::uint8_t> bytes(light.rect.area() * light.channels);
  (light.channels == 2 ? dither_rows<1> : dither_rows<3>)(curves_.data(), light, bytes.data());
  return bytes;
}

}  // namespace phasor::op
