// The one place that decides what settings mean for a scene.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "pipeline/note.h"
#include "pipeline/parameters.h"
#include "pipeline/scene.h"
#include "settings/settings.h"

namespace phasor::pipeline {

/// The settings that suit the depth found for one photo, its subject, and its noise.
inline constexpr std::array kFoundDepthSettings{"focus", "depth-refine"};
inline constexpr std::array kSubjectSettings{"focus", "focus-range"};
inline constexpr std::array kGrainSettings{"grain", "grain-size", "grain-color"};

/// What the user asks for.
struct Request {
  settings::Settings settings;
  /// Those of the three lists above that are to be taken from the scene.
  settings::Names automatic = {};
  /// In shares of the photo's width and height. It sets the focus, names the subject for
  /// `auto-focus`, or is the shape's centre.
  std::optional<Point> focus_at = {};

  /// Leaves to the depth that is found for the photo what the user has neither `named` nor moved
  /// from its default, and to `auto-focus` and `match-grain` what they set.
  void follow_the_photo(const settings::Names& named = {});
  /// Leaves to the photo's noise what the user has not `named` of the grain.
  void match_grain(const settings::Names& named = {});
};

/// Settings that were chosen for one photo, with its `depth` or none, as they suit the next: that
/// finds its own depth in the same place, and its own subject. In place of a selection, which no
/// setting can hold, it finds any depth that it can.
settings::Settings for_any_photo(settings::Settings settings, const Depth* depth);

struct Settled {
  /// The request's, with all that it left to the scene filled in.
  settings::Settings settings;
  std::vector<Note> notes = {};
  /// Where it took the focus from, if it did, in shares of the photo's width and height.
  std::optional<Point> focused_on = {};
};

struct Resolved : Settled {
  Parameters parameters;
};

/// Looks at the map, and at as little of the photo as it can. Throws Error.
Resolved resolve(const Request& request, const Scene& scene);

/// resolve() is this and then parameters_of(). The dialog keeps the two apart, since it settles
/// only now and then, and needs parameters for every frame.
Settled settle(const Request& request, const Scene& scene);

}  // namespace phasor::pipeline
