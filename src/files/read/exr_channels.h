// Which channels of an EXR hold the picture, and which its depth. Each renderer has its own names.
#pragma once

#include <ImfHeader.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace phasor::files::exr {

struct Channels {
  int part = 0;
  std::vector<std::string> names = {};
};

/// Colours and any alpha, from the layer that is most like a finished picture; or else any one
/// channel. Throws Error if there are only deep pixels.
Channels find_picture(std::span<const Imf::Header> parts);

struct ZChannel {
  int part;
  std::string name;
  bool is_distance;  ///< It is called Z. A "depth" pass may also be a finished map, from 0 to 1.
};

/// The likeliest among those that are seen by the same eye as the picture.
std::optional<ZChannel> find_z(std::span<const Imf::Header> parts, const Channels& picture);

}  // namespace phasor::files::exr
