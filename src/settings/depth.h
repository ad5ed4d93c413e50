// Depth maps under the user's settings, and what to tell the user about them.
#pragma once

#include <string>
#include <vector>

#include "engine/maps/encoding.h"
#include "settings/settings.h"

namespace phasor::settings {

/// Works out how to read the map under `depth-units`. Keep the result while both stay the same,
/// and get the depths from maps::decode_map().
maps::Encoding detect_encoding(const Settings& settings, const maps::RawMap& map);

/// Translated sentences.
struct MapReport {
  std::string reading;  ///< How the map was read. Empty if there was nothing to guess.
  std::vector<std::string> warnings;  ///< Why the map is probably a mistake.
};

MapReport report_on(const maps::RawMap& map, const maps::Encoding& reading, const Source& photo);

/// The `focus` that makes a point sharp, under `invert-depth`. The point is given as shares of the
/// picture's width and height, from the top left.
double focus_at(const Settings& settings, const depth::DepthMap& map, double x, double y);

/// The `depth-refine` that suits a phone's map, unless the user says otherwise.
inline constexpr double kEmbeddedRefine = 1;

}  // namespace phasor::settings
