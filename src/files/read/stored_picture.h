// What the reader of any format gives. Opening a file reads its headers, and no pixels.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "files/core/color_label.h"
#include "files/core/file.h"
#include "files/core/pixels.h"
#include "files/tags/gain_scale.h"
#include "files/tags/metadata.h"

namespace phasor::files {

namespace exr {
struct Origin;
}

/// How a stored depth map's values are meant.
struct DepthScale {
  enum class Kind {
    kWhiteIsNear,   ///< Even steps in disparity.
    kBlackIsNear,   ///< The same, reversed. A mask of the background is read so too.
    kEvenDistance,  ///< From `nearest` at black to `farthest` at white, if those are known.
    kZ,             ///< A renderer's distances.
    kRendered,      ///< A renderer's "depth" pass: distances, or a finished map.
  };

  Kind kind = Kind::kWhiteIsNear;
  double nearest = 0;
  double farthest = 0;
};

struct StoredDepth {
  Pixels pixels;  ///< The first channel counts. It covers the photo, at any size.
  Orientation orientation = {};
  DepthScale scale = {};
  /// The value, from 0 for black to 1 for white, that the camera had in focus.
  std::optional<double> focus = {};
  /// If the photo is blurred already, the file of the sharp one: a JPEG or a PNG. It lies as the
  /// photo is stored, and its size may differ.
  Contents original = {};
};

/// A phone's mask of the people in a portrait, in which white is covered.
struct StoredMatte {
  Pixels pixels;  ///< The first channel counts. It covers the photo, at any size.
  Orientation orientation = {};
};

/// How much brighter each pixel was than the plain picture shows it.
struct StoredGainMap {
  Pixels pixels;  ///< It covers the photo, at any size.
  Orientation orientation = {};
  GainScale scale = {};
  std::string profile = {};  ///< ICC. It counts unless the scale is in the photo's colours.
};

/// The pictures that a phone or a renderer has put in a photo's file. Each is a function that opens
/// it and may throw Error, or is empty if the file has none.
struct Inside {
  std::function<StoredDepth()> depth = {};
  std::function<StoredMatte()> matte = {};
  /// How many there are besides the depth, such as a matte, a gain map or a clip. To tell may take
  /// a pass over the whole file.
  std::function<std::size_t()> count_others = [] { return 0; };
};

struct StoredPicture : Pixels {
  Orientation orientation = {};
  ColorLabel color = {};
  Metadata metadata = {};
  /// Looks for them, which may take a pass through the file. Throws Error.
  std::function<Inside()> inside = [] { return Inside(); };
  /// Apart from those, so that damage to one does not cost the other. Throws Error.
  std::function<std::optional<StoredGainMap>()> gain_map = [] { return std::nullopt; };

  /// What else the file holds that a result will not, as sentences for the user: further pages,
  /// say.
  std::vector<std::string> left_out = {};
  std::vector<std::string> warnings = {};       ///< Flaws that spare the pixels.
  std::shared_ptr<const exr::Origin> exr = {};  ///< What an EXR passes on to an EXR.

  /// Takes the block as its Exif, with any resolution and orientation that it states.
  void take_exif(const Contents& block);
  /// For a file of that many pictures, of which this is one.
  void count_pictures(std::size_t count);
};

}  // namespace phasor::files
