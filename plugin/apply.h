// Changes the image.
#pragma once

#include <memory>
#include <optional>

#include "pipeline/resolve.h"
#include "plugin/depth_maps.h"
#include "plugin/earlier.h"

namespace phasor::plugin {

/// One blur that a script or the user asks for.
struct Call {
  pipeline::Request request;
  DepthSource depth = {};
  ui::Output output = ui::Output::kMerged;
  DepthSource matte = {};  ///< None, the selection, a drawable, or what was kept.
  std::shared_ptr<const brush::Strokes> strokes = {};
  /// Otherwise, a selection that does not mark the subject limits the blur.
  bool ignores_selection = false;
  /// If set, it counts in place of the image's.
  std::optional<pipeline::Selection> kept_selection = {};
  /// What the drawable had when the dialog opened. ui::Output::kChange needs it.
  std::optional<EarlierBlur> earlier = {};
  /// Whether an effect that needs no scene has GIMP limit it to the selection, as scripts expect.
  bool is_by_script = true;

  /// Whether the settings alone do not describe the blur.
  bool needs_scene() const {
    return depth.is_map(request.settings) || matte.kind != DepthSource::Kind::kNone || strokes;
  }
};

/// Makes one undo step, or throws Error and leaves the image as it was.
pipeline::Resolved apply(Item drawable, const Call& call);

}  // namespace phasor::plugin
