// All that is known of a photo before any setting is applied. Providers fill it, resolve() reads it
// to settle the settings, and a Pipeline renders it.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/brush/strokes.h"
#include "engine/depth/depth_map.h"
#include "engine/lamps/survey.h"
#include "engine/maps/coverage.h"
#include "engine/maps/encoding.h"
#include "image/source.h"

namespace phasor::pipeline {

/// How much of each pixel the subject covers, from 0 to 1. Threads may share it.
struct Matte {
  depth::DepthMap coverage;  ///< At any size.
  /// What it is stretched over: see Scene::place_of().
  std::optional<Rect> covers = {};
  maps::MatteSurvey survey = {};
  bool is_selection = false;  ///< Then a depth that is the selection too adds nothing to it.
};

/// A photo's depth as it came, before any setting is applied. Threads may share it.
struct Depth {
  enum class Kind {
    kMap,        ///< A file or a layer that the user chose.
    kEmbedded,   ///< The photo's own, which a phone or a renderer left in its file.
    kSelection,  ///< A mask of what stays sharp.
    kEstimated,  ///< By a model.
  };

  Kind kind = Kind::kMap;
  maps::RawMap raw = {};
  /// How `raw` is decoded under some units. Finding out takes a look at all of the map, so
  /// providers remember the answer.
  std::function<maps::Encoding(maps::DepthUnits)> encoding = {};
  /// What the map is stretched over: see Scene::place_of().
  std::optional<Rect> covers = {};
  /// Where the camera focused, in shares of the map's width and height.
  std::optional<Point> camera_focus = {};
  /// The raw value that the camera had in focus. It counts before the point.
  std::optional<float> camera_focus_value = {};
  /// The portrait matte that a phone stored with it. `auto-matte` takes it in place of finding one.
  std::shared_ptr<const Matte> matte = {};
  /// What its provider knows against it, in translated sentences.
  std::vector<std::string> warnings = {};
  std::vector<std::string> remarks = {};  ///< What else the user should know of it.
  bool has_range = false;  ///< `raw` has been stretched to the range that the settings fix.

  /// Whether it was found for this photo, so that no setting was chosen with it in mind.
  bool is_found() const { return kind == Kind::kEmbedded || kind == Kind::kEstimated; }
  /// Whether its outlines are rougher than the photo's, as a phone's are. A model's are smoother
  /// than refining would leave them.
  bool is_coarse() const { return kind == Kind::kEmbedded && raw.origin == maps::Origin::kUnknown; }

  /// Throws an Error that names the cause if the range that is fixed does not suit the map.
  maps::Encoding encoding_under(const maps::Reading& reading) const;
  /// From 0 to 1, at the map's own size.
  depth::DepthMap decoded(const maps::Reading& reading) const;
  /// The depth that one raw value stands for.
  float decoded(float value, const maps::Reading& reading) const;
};

struct Scene {
  Source photo;
  std::shared_ptr<const Depth> depth = {};  ///< Null for an even blur, a band or an ellipse.
  /// Whether the result can have transparency. A layer without an alpha channel cannot.
  bool may_be_transparent = true;
  /// For a reduced copy, whose pixels no longer show it: how far the full photo is clipped.
  std::optional<Source> clipping = {};
  /// The photo's colours as a viewer shows them. Only an estimate of its depth needs this.
  ToSrgb to_srgb = {};
  /// One that the user chose. Without depth, its subject is sharp and all else is blurred.
  std::shared_ptr<const Matte> matte = {};
  /// What the user has painted, over the picture. Null if nothing.
  std::shared_ptr<const brush::Strokes> strokes = {};
  /// How much of the blur each pixel takes, as under a selection: none beyond what it covers. The
  /// photo must not be premultiplied.
  std::shared_ptr<const Matte> mask = {};
  /// The picture proper, if the photo has grown beyond that, as by a drop shadow, or is only a part
  /// of it. Maps, strokes, shapes and a radius in percent all go by the picture.
  std::optional<Rect> frame = {};
  /// For a preview: what unpainted_depth() gave for an earlier frame, with all that it has cached.
  std::optional<depth::DepthMap> unpainted_depth = {};
  /// For a host that renders the photo more than once: what survey_lamps() found, at any size.
  std::shared_ptr<const lamps::Survey> survey = {};

  Rect picture() const { return frame.value_or(photo.extent); }
  /// Where a map lies in the photo. It `covers` all of the picture by default, and otherwise pixels
  /// that are counted from the corner of any frame.
  Rect place_of(const std::optional<Rect>& covers) const;
};

/// Looks at `area` of the photo, which is all of it unless that is endless. `before` hears of each
/// band of rows before it is read.
std::shared_ptr<const lamps::Survey> survey_lamps(const Scene& scene, const Rect& area,
                                                  const Workers& workers,
                                                  const std::function<void(Range)>& before = {});

// The scene's maps as they lie over its photo, to be stretched over that.
depth::DepthMap depth_over(const Scene& scene, const maps::Reading& reading);
depth::DepthMap matte_over(const Scene& scene, const Matte& matte);
depth::DepthMap mask_over(const Scene& scene);

}  // namespace phasor::pipeline
