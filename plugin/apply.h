// Changes the image.
#pragma once

#include <string>

#include "pipeline/resolve.h"
#include "plugin/depth_maps.h"

namespace phasor::plugin {

/// The ways in which GIMP lets a drawable be blurred, and what the user should know of them.
struct Ways {
  bool merged;
  bool as_effect;
  std::string note;

  /// Whether the blur that the user chose stays editable. One that needs a map cannot.
  bool makes_effect(bool needs_map, bool prefers_merging) const {
    return as_effect && !needs_map && !(merged && prefers_merging);
  }
};

/// Throws Error if there is none.
Ways ways_to_blur(Item drawable);

/// One blur that a script or the user asks for.
struct Call {
  pipeline::Request request;
  DepthSource depth = {};
  bool as_effect = false;
  DepthSource matte = {};  ///< None, the selection or a drawable.

  bool needs_map() const {
    return depth.is_map(request.settings) || matte.kind != DepthSource::Kind::kNone;
  }
};

/// Makes one undo step, or throws Error and leaves the image as it was.
pipeline::Resolved apply(Item drawable, const Call& call);

}  // namespace phasor::plugin
