// A scene without its photo, as one line of text that a layer effect can hold. docs/formats.md
// describes it.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "image/workers.h"
#include "pipeline/scene.h"
#include "settings/settings.h"

namespace phasor::pipeline {

struct StoredScene {
  Size picture;  ///< As it was when the scene was stored.
  // As in a Scene.
  std::shared_ptr<const Depth> depth = {};
  std::shared_ptr<const Matte> matte = {};
  std::shared_ptr<const brush::Strokes> strokes = {};
  std::shared_ptr<const Matte> mask = {};

  /// `scene` with these, scaled to its picture.
  Scene laid_on(Scene scene) const;
  /// Settings that were stored with it, with a radius that suits the picture at another `size`.
  settings::Settings scaled_to(Size size, settings::Settings settings) const;
};

struct SceneText {
  std::string text;
  bool is_reduced = false;  ///< A map was made smaller, to fit.
};

/// The longest text for a picture of that size, in bytes: 2.4 MB up to 24 megapixels, and always
/// less than the 16 MiB beyond which GIMP drops an effect from an XCF file.
std::size_t longest_scene_text(Size picture);

/// The depth is stored as `reading` decodes it. The photo is not read.
SceneText format_scene(const Scene& scene, const maps::Reading& reading,
                       const Workers& workers = {});

/// White space counts for nothing. Throws an Error that names the cause.
StoredScene parse_scene(std::string_view text);

/// `fields` with the check that ends a scene's text.
std::string with_check(std::string_view fields);

}  // namespace phasor::pipeline
