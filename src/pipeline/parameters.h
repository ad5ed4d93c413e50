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
    maps::Reading reading = {};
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
  /// Only a selection's map goes with a shape. With neither, no matte and no paint, the blur is
  /// even.
  std::optional<Map> map = {};
  std::optional<depth::FocusShape> shape = {};
  depth::Focus focus = {};
  Outline outline = Outline::kDepth;
  bool is_painted = false;  ///< The scene's strokes have paint.
  bool adds_discs = false;  ///< They have lamps of their own.
  bool is_masked = false;   ///< The scene has a mask.
  double lamp_gain = 0;
  grain::Grain grain = {};
  double scale = 1;  ///< The size of the scene to be rendered, over that of the full photo.

  bool has_lamps() const { return lamp_gain > 0 || adds_discs; }
  bool is_even() const { return !map && !shape && outline == Outline::kDepth && !is_painted; }

  /// For a copy of the full photo that is `factor` times as large.
  Parameters reduced(double factor) const;

  bool operator==(const Parameters&) const = default;
};

/// The last step of resolve(), for settings that leave nothing to the scene. It reads no pixels.
/// Throws an Error that names the cause if a setting's text cannot be used, or a radius in percent
/// comes to too many pixels.
Parameters parameters_of(const settings::Settings& settings, const Scene& scene);

/// The matte that the user gave or that came with the depth, if the outline follows one.
std::shared_ptr<const Matte> matte_in_use(const Parameters& parameters, const Scene& scene);

// For a depth map.
maps::Reading reading_of(const settings::Settings& settings);
depth::Focus focus_of(const settings::Settings& settings);

/// Nothing unless the settings ask for a band or an ellipse.
std::optional<depth::FocusShape> shape_of(const settings::Settings& settings);

/// Sets the place and the size of the shape, to the nearest values that the settings can hold.
void set_shape(settings::Settings& settings, const depth::FocusShape& shape);

/// Sets `grain`, `grain-size` and `grain-color` to the values that give this noise.
void set_grain(settings::Settings& settings, const grain::Grain& noise);

}  // namespace phasor::pipeline
