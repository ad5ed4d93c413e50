#include "engine/maps/color_scale.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <mutex>
#include <optional>
#include <vector>

namespace phasor::maps {
namespace {

// Evenly spaced colours from far to near, sampled from the published scales. Spectral is from
// Cynthia Brewer's ColorBrewer; turbo is by Anton Mikhailov; inferno, magma, plasma and viridis are
// by Nathaniel Smith, Stéfan van der Walt and Eric Firing.
constexpr std::uint32_t kSpectral[] = {0x5e4fa2, 0x3288bd, 0x66c2a5, 0xabdda4, 0xe6f598, 0xffffbf,
                                       0xfee08b, 0xfdae61, 0xf46d43, 0xd53e4f, 0x9e0142};
constexpr std::uint32_t kJet[] = {0x000080, 0x0000ff, 0x0080ff, 0x00ffff, 0x80ff80,
                                  0xffff00, 0xff8000, 0xff0000, 0x800000};
constexpr std::uint32_t kTurbo[] = {
    0x30123b, 0x392a73, 0x4040a2, 0x4456c7, 0x466be3, 0x4680f6, 0x4293ff, 0x37a7fa, 0x28bbec,
    0x1dccd9, 0x18dcc3, 0x1ee8b0, 0x31f299, 0x4cf97e, 0x6bfe64, 0x8aff4c, 0xa2fc3c, 0xb8f735,
    0xcced34, 0xdee037, 0xedd03a, 0xf7c03a, 0xfdad35, 0xfe982c, 0xfb8022, 0xf56818, 0xec520f,
    0xe14109, 0xd23105, 0xc12302, 0xac1701, 0x950d01, 0x7a0403};
constexpr std::uint32_t kInferno[] = {
    0x000004, 0x040312, 0x0b0724, 0x150b37, 0x210c4a, 0x2f0a5b, 0x3d0965, 0x4a0c6b, 0x56106e,
    0x63156e, 0x70196e, 0x7d1e6d, 0x89226a, 0x962766, 0xa32c61, 0xaf315b, 0xbb3654, 0xc63d4d,
    0xd14545, 0xda4f3c, 0xe35932, 0xeb6529, 0xf1721e, 0xf67f14, 0xf98c0a, 0xfb9b06, 0xfcaa0f,
    0xfbba1f, 0xf9c932, 0xf5d949, 0xf2e865, 0xf3f586, 0xfcffa4};
constexpr std::uint32_t kMagma[] = {
    0x000004, 0x030312, 0x0a0822, 0x130d34, 0x1d1147, 0x29115a, 0x36106b, 0x440f76, 0x50127c,
    0x5d177f, 0x691c81, 0x762181, 0x822681, 0x8f2a81, 0x9c2e7f, 0xa9337d, 0xb6367a, 0xc33b75,
    0xcf4070, 0xdb476a, 0xe65164, 0xee5c5e, 0xf46a5c, 0xf9785d, 0xfb8861, 0xfd9668, 0xfea571,
    0xfeb47b, 0xfec287, 0xfed194, 0xfde0a1, 0xfceeb0, 0xfcfdbf};
constexpr std::uint32_t kPlasma[] = {
    0x0d0887, 0x220690, 0x310597, 0x3f049c, 0x4c02a1, 0x5901a5, 0x6600a7, 0x7201a8, 0x7e03a8,
    0x8909a5, 0x9511a1, 0x9f1a9c, 0xa92395, 0xb32c8e, 0xbc3587, 0xc43e7f, 0xcc4678, 0xd25071,
    0xd9596a, 0xdf6263, 0xe56b5d, 0xeb7556, 0xf07f4f, 0xf48a48, 0xf89441, 0xfb9f3a, 0xfdab33,
    0xfeb72d, 0xfdc328, 0xfcd025, 0xf9dd25, 0xf5eb27, 0xf0f921};
constexpr std::uint32_t kViridis[] = {
    0x440154, 0x470d60, 0x48186a, 0x482374, 0x472d7b, 0x453781, 0x424086, 0x3e4989, 0x3b528b,
    0x375b8d, 0x33638d, 0x2f6b8e, 0x2c728e, 0x297a8e, 0x26828e, 0x23898e, 0x21908c, 0x1f978b,
    0x1f9f88, 0x21a685, 0x27ad81, 0x31b57b, 0x3ebc74, 0x4dc26c, 0x5cc863, 0x6ece58, 0x82d34d,
    0x95d840, 0xaadc32, 0xc0df25, 0xd5e21a, 0xeae51a, 0xfde725};
constexpr std::uint32_t kMatplotlibJet[] = {
    0x000080, 0x00009c, 0x0000b9, 0x0000d6, 0x0000f3, 0x0000ff, 0x001aff, 0x0033ff, 0x004dff,
    0x0066ff, 0x0080ff, 0x0099ff, 0x00b3ff, 0x00ccff, 0x00e6f7, 0x15ffe2, 0x29ffce, 0x3effb9,
    0x52ffa5, 0x67ff90, 0x7bff7b, 0x90ff67, 0xa5ff52, 0xb9ff3e, 0xceff29, 0xe2ff15, 0xf7f600,
    0xffde00, 0xffc600, 0xffaf00, 0xff9700, 0xff8000, 0xff6800, 0xff5000, 0xff3900, 0xff2100,
    0xf30900, 0xd60000, 0xb90000, 0x9c0000, 0x800000};

struct Definition {
  std::string_view name;
  std::span<const std::uint32_t> stops;
  bool red_is_near;
};

/// In the order of ColorScale.
constexpr Definition kDefinitions[] = {
    {"Spectral", kSpectral, true}, {"turbo", kTurbo, true},      {"inferno", kInferno, false},
    {"magma", kMagma, false},      {"plasma", kPlasma, false},   {"viridis", kViridis, false},
    {"jet", kJet, true},           {"jet", kMatplotlibJet, true}};

const Definition& definition(ColorScale scale) { return kDefinitions[static_cast<int>(scale)]; }

// Distances in the RGB cube. JPEG leaves most pixels within the first, and all but those on an
// outline within the second.
constexpr float kOnScale = 0.06F;
constexpr float kOffScale = 0.15F;

Rgb unpack(std::uint32_t stop) {
  return {(stop >> 16) / 255.0F, (stop >> 8 & 255) / 255.0F, (stop & 255) / 255.0F};
}

Rgb minus(const Rgb& a, const Rgb& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }
float dot(const Rgb& a, const Rgb& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

struct Projection {
  float depth = 0;
  float squared_distance = std::numeric_limits<float>::infinity();
};

/// A scale as a chain of straight segments through the RGB cube.
class Curve {
 public:
  explicit Curve(ColorScale scale) {
    const std::span<const std::uint32_t> stops = definition(scale).stops;
    for (std::size_t i = 0; i + 1 < stops.size(); ++i) {
      const Rgb step = minus(unpack(stops[i + 1]), unpack(stops[i]));
      segments_.push_back({unpack(stops[i]), step, 1 / dot(step, step)});
    }
  }

  int size() const { return static_cast<int>(segments_.size()); }

  /// The closest point of the segments from `first` to `last`.
  Projection project(const Rgb& color, int first, int last) const {
    Projection best;
    for (int i = std::max(first, 0); i <= std::min(last, size() - 1); ++i) {
      const auto& [start, step, inverse_square] = segments_[i];
      const Rgb offset = minus(color, start);
      const float along = std::clamp(dot(offset, step) * inverse_square, 0.0F, 1.0F);
      const Rgb miss = minus(offset, {along * step[0], along * step[1], along * step[2]});
      if (dot(miss, miss) < best.squared_distance) best = {i + along, dot(miss, miss)};
    }
    best.depth /= size();
    return best;
  }

  Projection project(const Rgb& color) const { return project(color, 0, size() - 1); }

 private:
  struct Segment {
    Rgb start;
    Rgb step;
    float inverse_square;
  };

  std::vector<Segment> segments_;
};

/// Spares a pixel the search of a whole curve, by a table of the closest segment to each small
/// cube.
class Inverse {
 public:
  explicit Inverse(ColorScale scale) : curve_(scale), closest_(kSide * kSide * kSide) {
    const auto middle = [](int i) { return (i % kSide + 0.5F) / kSide; };
    for (int i = 0; i < std::ssize(closest_); ++i) {
      const Rgb color = {middle(i / (kSide * kSide)), middle(i / kSide), middle(i)};
      closest_[i] = static_cast<std::uint8_t>(curve_.project(color).depth * curve_.size());
    }
  }

  Projection project(const Rgb& color) const {
    int cube = 0;
    for (const float value : color) {
      cube =
          cube * kSide + (value > 0 ? static_cast<int>(std::min(value * kSide, kSide - 1.0F)) : 0);
    }
    return curve_.project(color, closest_[cube] - 2, closest_[cube] + 2);
  }

 private:
  static constexpr int kSide = 32;

  Curve curve_;
  std::vector<std::uint8_t> closest_;
};

const Inverse& inverse_of(ColorScale scale) {
  static std::array<std::once_flag, kColorScales.size()> once;
  static std::array<std::optional<Inverse>, kColorScales.size()> inverses;
  const auto index = static_cast<std::size_t>(scale);
  std::call_once(once[index], [&] { inverses[index].emplace(scale); });
  return *inverses[index];
}

}  // namespace

std::string_view name_of(ColorScale scale) { return definition(scale).name; }

bool red_is_near(ColorScale scale) { return definition(scale).red_is_near; }

Rgb color_at(ColorScale scale, float depth) {
  const std::span<const std::uint32_t> stops = definition(scale).stops;
  const float place = std::clamp(depth, 0.0F, 1.0F) * (stops.size() - 1);
  const std::size_t before = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  Rgb color = unpack(stops[before]);
  const Rgb step = minus(unpack(stops[before + 1]), color);
  for (int c = 0; c < 3; ++c) color[c] += (place - before) * step[c];
  return color;
}

bool is_colorful(const Rgb& color) {
  const auto [least, most] = std::ranges::minmax(color);
  return most - least > 0.08F;
}

ScaleMatch match_scale(std::span<const Rgb> colors) {
  ScaleMatch best = {ColorScale::kSpectral, false};
  double least_error = std::numeric_limits<double>::infinity();
  for (const ColorScale scale : kColorScales) {
    const Curve curve(scale);
    double error = 0;
    int on_scale = 0;
    int colorful = 0;
    int colorful_on_scale = 0;
    for (const Rgb& color : colors) {
      const float distance = std::sqrt(curve.project(color).squared_distance);
      error += std::min(distance, 1.0F);
      on_scale += distance < kOnScale ? 1 : 0;
      colorful += is_colorful(color) ? 1 : 0;
      colorful_on_scale += is_colorful(color) && distance < kOnScale ? 1 : 0;
    }
    if (error >= least_error) continue;
    least_error = error;
    // Colourful pixels count by themselves too, or any night photo would pass for inferno's far
    // end.
    best = {scale, on_scale > 0.75 * colors.size() && colorful_on_scale > 0.6 * colorful};
  }
  return best;
}

void invert_scale(ColorScale scale, std::span<const Rgb> colors, bool strict, float* depths) {
  const Inverse& inverse = inverse_of(scale);
  for (std::size_t i = 0; i < colors.size(); ++i) {
    if (i > 0 && colors[i] == colors[i - 1]) {
      depths[i] = depths[i - 1];
      continue;
    }
    const auto [depth, squared_distance] = inverse.project(colors[i]);
    const bool foreign = strict && squared_distance > kOffScale * kOffScale;
    depths[i] = foreign ? std::numeric_limits<float>::quiet_NaN() : depth;
  }
}

}  // namespace phasor::maps
