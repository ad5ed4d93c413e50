// Where depth can come from, and reading it from there.
#pragma once

#include <gegl.h>

#include <string>
#include <vector>

#include "plugin/target.h"

namespace phasor::plugin {

struct DepthSource {
  enum class Kind { kNone, kSelection, kDrawable, kFile };

  Kind kind = Kind::kNone;
  Item drawable = kNoItem;  ///< For kDrawable. It may have been removed since.
  std::string file = {};    ///< For kFile: a path, or nothing for the image's own file.

  bool operator==(const DepthSource&) const = default;
};

struct NamedSource {
  std::string name;
  DepthSource source;
};

/// The depth in the image's file, then every other layer, mask and channel of every open image.
std::vector<NamedSource> list_depth_maps(const Target& target);

/// A copy of a drawable as the user sees it, with its colours and alpha. One that covers the
/// target's canvas stays in its place; the blur stretches any other. Throws Error.
Ref<GeglBuffer> copy_depth_map(const Target& target, Item map);

}  // namespace phasor::plugin
