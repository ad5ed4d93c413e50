#include "pipeline/thumbnail.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "image/loops.h"
#include "pipeline/resample.h"

namespace phasor::pipeline {
namespace {

/// With its corner at (0, 0), and premultiplied colours taken as opaque.
Pixels straight_pixels(const Source& photo, const Rect& picture) {
  Pixels pixels = pixels_of(photo, picture);
  if (!photo.premultiplied) return pixels;
  pixels.read = [read = pixels.read](const Rect& rect, const auto& visit) {
    read(rect, [&](const ConstView& part) {
      Plane opaque(part.rect, part.channels);
      copy(part, opaque.view());
      for_each_point(part.rect,
                     [&](int x, int y) { opaque.view().at(x, y)[part.channels - 1] = 1; });
      visit(opaque.view());
    });
  };
  return pixels;
}

/// The factor that brings light into a screen's range, which is 1 for any ordinary photo.
float exposure_for(const ConstView& light) {
  constexpr float kMiddleGrey = 0.18F;
  constexpr float kDimmestPeak = 1.F / 256;
  std::vector<float> levels;
  for_each_point(light.rect, [&](int x, int y) {
    const float level = std::ranges::max(std::span(light.at(x, y), light.channels - 1));
    if (level > 0) levels.push_back(level);
  });
  if (levels.empty()) return 1;
  const auto ranked = [&](double share) {
    const auto place = levels.begin() + std::lround(share * (std::ssize(levels) - 1));
    std::ranges::nth_element(levels, place);
    return *place;
  };
  const float peak = ranked(0.995);
  if (peak < kDimmestPeak) return 1 / peak;
  // Lamps and sky may clip, as they do in a photo.
  return peak > 1 ? std::clamp(kMiddleGrey / ranked(0.5), 1 / peak, 1.F) : 1;
}

}  // namespace

models::Thumbnail thumbnail_of(const Scene& scene, const Workers& workers) {
  const Size size = models::thumbnail_size(scene.picture().size());
  Plane light = resample_whole(straight_pixels(scene.photo, scene.picture()), size, workers);
  const int channels = scene.photo.channels();
  for (int y = 0; y < size.y; ++y) {
    for (float& value : std::span(light.view().row(y), size.x * channels)) {
      if (!std::isfinite(value)) value = 0;
    }
  }

  const float exposure = exposure_for(light.view());
  std::vector<float> shown;
  shown.reserve(light.rect().area() * channels);
  for_each_point(light.rect(), [&](int x, int y) {
    const std::span pixel(light.view().at(x, y), channels);
    const float alpha = std::clamp(pixel.back(), 0.F, 1.F);
    for (const float color : pixel.first(channels - 1)) {
      shown.push_back(std::lerp(1.F, std::clamp(exposure * color, 0.F, 1.F), alpha));
    }
    shown.push_back(1);
  });
  return {size, scene.to_srgb(std::move(shown))};
}

}  // namespace phasor::pipeline
