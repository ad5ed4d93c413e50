// What the dialog opens with, and what Repeat repeats.
#pragma once

#include <memory>
#include <optional>

#include "plugin/depth_maps.h"
#include "settings/settings.h"

namespace phasor::plugin {

struct LastValues {
  settings::Settings settings;
  DepthSource depth = {};
  std::optional<ui::Output> output = {};  ///< As in ui::Choices, like the next three.
  DepthSource matte = {};
  bool ignores_selection = false;
  std::shared_ptr<const brush::Strokes> strokes = {};
  bool takes_new_selection = false;

  // last_values() sets these two.
  bool is_for_this_image = false;  ///< They were chosen in it, and not carried over from another.
  bool had_selection = false;      ///< There was one then.
};

/// All but the strokes outlast GIMP, as they suit any photo. What suits only this image is
/// remembered while it is open.
void remember(Image image, const LastValues& values);

/// The defaults, where nothing is remembered. It has no strokes.
LastValues last_values(Item drawable);

/// Strokes are kept only until their blur is done, in case GIMP ends the plug-in before that. Null
/// forgets them.
void keep_strokes(const Target& target, const std::shared_ptr<const brush::Strokes>& strokes);
std::shared_ptr<const brush::Strokes> kept_strokes(Item drawable);

}  // namespace phasor::plugin
