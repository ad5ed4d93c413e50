// From a raw map to depth. Its encoding is detected once, and then any part can be decoded.
#pragma once

#include "engine/depth/depth_map.h"
#include "engine/maps/color_scale.h"
#include "engine/maps/raw_map.h"

namespace phasor::maps {

/// How a map's values become depth.
struct Encoding {
  enum class Kind {
    kStored,      ///< Grey, as it is.
    kBrightness,  ///< Colours of no known scale, as grey.
    kAlpha,       ///< A mask in which opaque is near.
    kColors,      ///< A colour scale.
    kDisparity,   ///< Larger is nearer.
    kDistance,    ///< Larger is farther, and depth follows 1/z.
  };

  Kind kind = Kind::kStored;
  bool guessed = false;                      ///< The units were detected, and not given.
  ColorScale scale = ColorScale::kSpectral;  ///< For kColors.
  bool off_scale = false;                    ///< For kColors: even the closest scale fits badly.
  bool negative = false;                     ///< For kDistance: the camera looks along -z.
  /// The farthest and the nearest value in use, strays aside. For disparity and distance they are
  /// in the map's units, without the sign of `negative`, and become depths 0 and 1. For the other
  /// kinds they are depths.
  float farthest = 0;
  float nearest = 1;

  bool operator==(const Encoding&) const = default;
};

/// Detects the encoding from a few hundred rows of the map, read from the top down.
Encoding detect_encoding(const RawMap& map, DepthUnits units);

/// The map's depths, at its own size, with holes filled. It keeps a copy of `map.read`.
depth::DepthMap decode_map(const RawMap& map, const Encoding& encoding);

/// The farthest, in the map's pixels, that one of its values affects another's depth.
inline constexpr int kMapMargin = 128;

/// The median depth around a point, which is given as shares of the width and height.
float depth_at(const depth::DepthMap& map, Point point);

}  // namespace phasor::maps
