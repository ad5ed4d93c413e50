#include "pipeline/depth_samples.h"

#include <algorithm>
#include <cmath>

namespace phasor::pipeline {
namespace {

constexpr int kSamplesAlongSide = 96;

/// Within a few steps of an 8-bit map, since the samples may miss the very depth of the focus.
bool is_about_sharp(float depth, const depth::Focus& focus) {
  return std::abs(depth - focus.depth) <= focus.range + 0.01;
}

}  // namespace

DepthSamples::DepthSamples(const Scene& scene, const maps::Reading& reading, bool inverted) {
  const depth::DepthMap map = depth_over(scene, reading);
  const auto share_of = [](int i) { return (i + 0.5) / kSamplesAlongSide; };
  const auto pixel_in = [&](Range range, int i) {
    return range.begin + static_cast<int>(share_of(i) * range.size());
  };
  for (int j = 0; j < kSamplesAlongSide; ++j) {
    const int y = pixel_in(map.extent.y, j);
    Plane row({map.extent.x, {y, y + 1}});
    read_depth(map, map.extent, inverted, row.view());
    for (int i = 0; i < kSamplesAlongSide; ++i)
      samples_.push_back(
          {{share_of(i), share_of(j)}, *row.view().at(pixel_in(map.extent.x, i), y)});
  }
}

std::vector<double> DepthSamples::histogram(int bins) const {
  std::vector<double> shares(bins);
  for (const Sample& sample : samples_)
    shares[std::min(static_cast<int>(sample.depth * bins), bins - 1)] += 1.0 / samples_.size();
  return shares;
}

std::optional<Point> DepthSamples::sharp_point(const depth::Focus& focus) const {
  std::vector<Point> sharp;
  for (const Sample& sample : samples_) {
    if (is_about_sharp(sample.depth, focus)) sharp.push_back(sample.at);
  }
  if (sharp.empty()) return std::nullopt;
  Point mean;
  for (const Point& point : sharp)
    mean = {mean.x + point.x / sharp.size(), mean.y + point.y / sharp.size()};
  return std::ranges::min(
      sharp, {}, [=](Point point) { return std::hypot(point.x - mean.x, point.y - mean.y); });
}

std::optional<float> DepthSamples::typical_blur(const depth::Focus& focus) const {
  std::vector<float> blurs;
  for (const Sample& sample : samples_) {
    if (!is_about_sharp(sample.depth, focus))
      blurs.push_back(std::abs(focus.defocus(sample.depth, 1)));
  }
  if (blurs.empty()) return std::nullopt;
  const auto middle = blurs.begin() + std::ssize(blurs) / 2;
  std::ranges::nth_element(blurs, middle);
  return *middle;
}

}  // namespace phasor::pipeline
