// Which channel of an EXR holds depth. Each renderer has its own name for it.
#pragma once

#include <optional>
#include <span>
#include <string>

namespace phasor::files::embedded {

struct ZChannel {
  std::size_t index;
  bool distance;  ///< It is called Z. A "depth" pass may also be a finished map, from 0 to 1.
};

/// The likeliest of `names`, each with its layers before it: "ViewLayer.Depth.Z".
std::optional<ZChannel> choose_z_channel(std::span<const std::string> names);

}  // namespace phasor::files::embedded
