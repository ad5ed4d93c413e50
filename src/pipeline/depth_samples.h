// A photo's depth at a few thousand points, for controls that show what is where.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/scene.h"

namespace phasor::pipeline {

/// Points are in shares of the photo's width and height, and 1 is near.
class DepthSamples {
 public:
  /// None.
  DepthSamples() = default;
  /// The scene has a depth.
  DepthSamples(const Scene& scene, const maps::Reading& reading, bool inverted);

  /// The share of the picture in each of that many equal steps of depth, from far to near.
  std::vector<double> histogram(int bins) const;

  /// A point in the midst of what is sharp, if anything is.
  std::optional<Point> sharp_point(const depth::Focus& focus) const;

  /// The median blur of what is not sharp, as a share of the radius, if anything is blurred.
  std::optional<float> typical_blur(const depth::Focus& focus) const;

 private:
  struct Sample {
    Point at;
    float depth;
  };

  std::vector<Sample> samples_;
};

}  // namespace phasor::pipeline
