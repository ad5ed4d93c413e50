// A depth map as a file or a layer holds it, before its values are given a meaning.
#pragma once

#include "image/source.h"

namespace phasor::maps {

/// How a map's values become depth. XCF files store the numbers.
enum class DepthUnits { kAuto, kStored, kColors, kDisparity, kDistance };

/// What a host knows of where a map comes from. It helps to guess the units.
enum class Origin {
  kUnknown,
  kEstimator,  ///< A PFM or a float TIFF: values beyond 1 are disparity.
  kRenderer,   ///< An EXR's colour or only channel: values beyond 1 are distance.
  kZChannel,   ///< A channel that is named as depth: any values are distance.
};

/// No pixel outside `extent` is asked for.
struct RawMap {
  Rect extent;
  /// Views have 1 to 4 channels: grey or RGB, then perhaps alpha, not premultiplied. No tone curve
  /// or profile is applied, and integers are scaled to 0..1.
  Access<ConstView> read;
  bool linear = false;  ///< Any colours are in linear light, and not encoded as in a PNG.
  Origin origin = Origin::kUnknown;
};

}  // namespace phasor::maps
