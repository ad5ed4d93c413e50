// The settings as the stages take them: typed, and with nothing left to decide.
#pragma once

#include <optional>

#include "engine/depth/focus_shape.h"
#include "engine/grain/grain.h"
#include "engine/lens/lens.h"
#include "pipeline/scene.h"
#include "settings/settings.h"

namespace phasor::pipeline {

/// By default, a blur that changes nothing.
struct Parameters {
  /// How a scene's depth is read.
  struct Map {
    maps::DepthUnits units = maps::DepthUnits::kAuto;
    double refine = 0;
    double stretch = 1;  ///< The photo's pixels to one of the map's.

    bool operator==(const Map&) const = default;
  };

  /// Where the subject's soft outline comes from.
  enum class Outline {
    kDepth,       ///< From the depth alone.
    kMatte,       ///< The scene's matte.
    kOwnMatte,    ///< The matte that came with its depth.
    kFoundMatte,  ///< The photo's colours, wherever the depth jumps.
  };

  lens::Lens lens = {};
  /// At most one of these two is set. With neither and no matte, the blur is even.
  std::optional<Map> map = {};
  std::optional<depth::FocusShape> shape = {};
  depth::Focus focus = {};
  Outline outline = Outline::kDepth;
  double lamp_gain = 0;
  grain::Grain grain = {};
  double scale = 1;  ///< The size of the scene to be rendered, over that of the full photo.

  bool is_even() const { return !map && !shape && outline == Outline::kDepth; }

  /// For a copy of the full photo that is `factor` times as large.
  Parameters reduced(double factor) const;

  bool operator==(const Parameters&) const = default;
};

/// The last step of resolve(), for settings that leave nothing to the scene. It reads no pixels.
/// Throws an Error that names the cause if a setting's text cannot be used.
Parameters parameters_of(const settings::Settings& settings, const Scene& scene);

/// Nothing unless the settings ask for a band or an ellipse.
std::optional<depth::FocusShape> shape_of(const settings::Settings& settings);

/// Sets `grain`, `grain-size` and `grain-color` to the values that give this noise.
void set_grain(settings::Settings& settings, const grain::Grain& noise);

}  // namespace phasor::pipeline
