// Detects a map's encoding, and measures its range.
#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/maps/encoding.h"
#include "engine/maps/values.h"
#include "image/loops.h"

namespace phasor::maps {
namespace {

using Kind = Encoding::Kind;

constexpr int kMostColorsMatched = 2000;
/// How far a sharp resampling filter can take a map beyond 0..1.
constexpr float kOvershoot = 0.25F;
/// Renderers put the sky at 1e10 or the like, or at the largest half float.
constexpr float kSkyDistance = 65000;

struct Interval {
  float low = 0;
  float high = 0;
};

/// How many values may be outliers.
std::size_t strays_among(std::size_t count) { return count / 1000; }

/// The least and the greatest finite value, leaving out a few that lie far from all the others.
Interval range_in_use(std::vector<float> values) {
  std::erase_if(values, [](float value) { return !std::isfinite(value); });
  if (values.empty()) return {};
  const auto ranked = [&](std::size_t rank) {
    std::ranges::nth_element(values, values.begin() + rank);
    return values[rank];
  };
  const std::size_t few = strays_among(values.size());
  const Interval bulk = {ranked(few), ranked(values.size() - 1 - few)};
  if (const float span = bulk.high - bulk.low; span > 0) {
    std::erase_if(values, [&](float v) { return v < bulk.low - span || v > bulk.high + span; });
  }
  const auto [low, high] = std::ranges::minmax(values);
  return {low, high};
}

std::vector<float> greys_of(const Samples& samples, bool linear) {
  std::vector<float> greys(samples.size());
  for (int i = 0; i < samples.size(); ++i) greys[i] = grey_of(samples[i], 4, linear);
  return greys;
}

/// The colours of the pixels that show, thinned out to as many as matching needs.
std::vector<Rgb> colors_of(const Samples& samples, bool linear) {
  std::vector<Rgb> colors;
  const int step = samples.size() / kMostColorsMatched | 1;
  for (int i = 0; i < samples.size(); i += step) {
    if (samples[i][3] > 0) colors.push_back(color_of(samples[i], 4, linear));
  }
  return colors;
}

bool alpha_varies(const Samples& samples) {
  int opaque = 0;
  for (int i = 0; i < samples.size(); ++i) opaque += samples[i][3] > 0.5F ? 1 : 0;
  return opaque > 0 && opaque < samples.size();
}

/// Whether the grey says nothing that alpha does not: it is flat, or white wherever it shows.
bool grey_is_blank(const Samples& samples, const std::vector<float>& greys) {
  bool flat = true;
  bool white = true;
  for (int i = 0; i < samples.size(); ++i) {
    flat = flat && std::abs(greys[i] - greys[0]) < 0.01F;
    white = white && (samples[i][3] < 0.5F || std::abs(greys[i] - 1) < 0.01F);
  }
  return flat || white;
}

/// Whether some values stand for a sky: huge, and with nothing between them and the scene.
bool has_sky(const std::vector<float>& greys, bool infinity_counts) {
  std::size_t sky = 0;
  std::vector<float> scene;
  for (const float grey : greys) {
    if (std::abs(grey) < kSkyDistance) scene.push_back(std::abs(grey));
    if (std::abs(grey) >= kSkyDistance && (infinity_counts || std::isfinite(grey))) ++sky;
  }
  const float farthest = range_in_use(scene).high;
  return sky > strays_among(greys.size()) && farthest > 0 && farthest < kSkyDistance / 4;
}

Kind guess_for_grey(const std::vector<float>& greys, Origin origin) {
  const auto [low, high] = range_in_use(greys);
  if (low >= -kOvershoot && high <= 1 + kOvershoot) return Kind::kStored;
  if (origin == Origin::kRenderer) return Kind::kDistance;
  // Stereo data sets write infinity for an unknown disparity.
  return has_sky(greys, origin != Origin::kEstimator) ? Kind::kDistance : Kind::kDisparity;
}

Encoding guess(const RawMap& map, const Samples& samples, const std::vector<float>& greys) {
  if (map.origin == Origin::kZChannel) return {Kind::kDistance};
  const std::vector<Rgb> colors = colors_of(samples, map.linear);
  const auto colorful = std::ranges::count_if(colors, is_colorful);
  if (colorful > 0) {
    const auto [scale, convincing] = match_scale(colors);
    if (convincing) return {.kind = Kind::kColors, .scale = scale};
  }
  const bool grey = colorful <= std::ssize(colors) / 20;
  if (alpha_varies(samples) && (!grey || grey_is_blank(samples, greys))) return {Kind::kAlpha};
  return {grey ? guess_for_grey(greys, map.origin) : Kind::kBrightness};
}

Encoding choose(const RawMap& map, DepthUnits units, const Samples& samples,
                const std::vector<float>& greys) {
  switch (units) {
    case DepthUnits::kAuto:
      return guess(map, samples, greys);
    case DepthUnits::kColors: {
      const auto [scale, convincing] = match_scale(colors_of(samples, map.linear));
      return {.kind = Kind::kColors, .scale = scale, .off_scale = !convincing};
    }
    case DepthUnits::kDisparity:
      return {Kind::kDisparity};
    case DepthUnits::kDistance:
      return {Kind::kDistance};
    case DepthUnits::kStored:
      break;
  }
  return {Kind::kStored};
}

/// Ranges are measured in 1/z, where a sky is simply 0.
void measure_distances(const std::vector<float>& distances, const Rect& grid, Encoding& encoding) {
  const auto count = [&](const auto& test) { return std::ranges::count_if(distances, test); };
  const auto positive = [](float z) { return z > 0 && z < kSkyDistance; };
  encoding.negative = count(positive) == 0 && count([](float z) { return z < 0; }) > 0;
  const auto z = [&](int x, int y) {
    return distances[y * grid.x.size() + x] * (encoding.negative ? -1.0F : 1.0F);
  };
  // Anti-aliasing mixes the 0 of empty space into an outline, which then seems very near.
  std::vector<float> inner;
  std::vector<float> outline;
  for_each_point(grid, [&](int x, int y) {
    if (!(z(x, y) > 0)) return;
    bool beside_empty = false;
    for_each_point(square_around(x, y, 1) & grid,
                   [&](int i, int j) { beside_empty = beside_empty || z(i, j) == 0; });
    (beside_empty ? outline : inner).push_back(1 / z(x, y));
  });
  if (inner.size() < outline.size()) inner.insert(inner.end(), outline.begin(), outline.end());
  const auto [low, high] = range_in_use(std::move(inner));
  if (high == 0) {
    encoding.farthest = INFINITY;  // Only sky, or no valid value.
    return;
  }
  encoding.farthest = low > 0 ? 1 / low : INFINITY;
  encoding.nearest = 1 / high;
}

}  // namespace

Encoding detect_encoding(const RawMap& map, DepthUnits units) {
  if (map.extent.empty()) return {};
  const Samples samples = sample_all(map);
  std::vector<float> values = greys_of(samples, map.linear);
  Encoding encoding = choose(map, units, samples, values);
  encoding.guessed = units == DepthUnits::kAuto;
  if (encoding.kind == Kind::kDistance) {
    measure_distances(values, grid_of(map), encoding);
    return encoding;
  }
  if (encoding.kind != Kind::kDisparity) {
    to_depths(samples.view(), map.linear, encoding, {values.data(), samples.view().rect});
    for (float& depth : values) depth = std::clamp(depth, 0.0F, 1.0F);
  }
  const auto [low, high] = range_in_use(std::move(values));
  encoding.farthest = low;
  encoding.nearest = high;
  return encoding;
}

}  // namespace phasor::maps
