// From a raw map to depth. Its encoding is detected once, and then any part can be decoded.
#pragma once

#include <optional>

#include "engine/depth/depth_map.h"
#include "engine/maps/color_scale.h"
#include "engine/maps/raw_map.h"

namespace phasor::maps {

/// What the user says of a map.
struct Reading {
  /// Units alone are a reading too.
  Reading(DepthUnits chosen = DepthUnits::kAuto) : units(chosen) {}

  DepthUnits units;
  /// The values that become depths 0 and 1, in the map's units. Where unset, the map decides.
  std::optional<float> farthest;
  std::optional<float> nearest;

  bool fixes_range() const { return farthest || nearest; }

  bool operator==(const Reading&) const = default;
};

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
  /// Those two are a Reading's instead, and become depths 0 and 1 for any kind.
  bool is_fixed = false;

  /// Whether values have a scale of their own, and are always stretched to become depths.
  bool is_measured() const { return kind == Kind::kDisparity || kind == Kind::kDistance; }
  /// Whether the two ends are values that the kind can have, and in its order.
  bool has_valid_range() const;

  bool operator==(const Encoding&) const = default;
};

/// Detects the encoding from a few hundred rows of the map, read from the top down.
Encoding detect_encoding(const RawMap& map, DepthUnits units);

/// `detected`, with whichever ends of its range `reading` fixes.
Encoding with_range(Encoding detected, const Reading& reading);

/// The map's depths, at its own size, with holes filled. It keeps a copy of `map.read`.
depth::DepthMap decode_map(const RawMap& map, const Encoding& encoding);

/// The farthest, in the map's pixels, that one of its values affects another's depth.
inline constexpr int kMapMargin = 128;

/// The median depth around a point, which is given as shares of the width and height.
float depth_at(const depth::DepthMap& map, Point point);

}  // namespace phasor::maps
