// The depth map that a phone or a renderer leaves inside a picture's file, upright and in floats.
#pragma once

#include <optional>
#include <vector>

#include "engine/maps/raw_map.h"
#include "files/read/stored_picture.h"

namespace phasor::files {

/// All but `original` is upright: turned as the file says that its photo should be shown.
struct EmbeddedDepth {
  Size size;
  /// Row by row. A phone's are depths from 0 to 1, where 1 is near. An EXR's are distances, and
  /// cover its picture's data window.
  std::vector<float> values;
  maps::Origin origin = maps::Origin::kUnknown;

  Size photo_size;          ///< Of the picture that the file shows.
  Orientation orientation;  ///< How that picture was turned.
  // Where the camera focused, as far as the file says.
  std::optional<Point> focus;        ///< In shares of the width and height.
  std::optional<float> focus_value;  ///< As one of `values`.
  /// If the picture that the file shows is blurred already, the file of the sharp one. It lies as
  /// the photo is stored, so `orientation` applies, and its size may differ.
  Contents original;
  /// The portrait matte, row by row from 0 to 1. It is empty unless the file has a whole one that
  /// shows someone.
  std::vector<float> matte;
  Size matte_size;

  /// Refers to `values`, which must outlive it. Its top left is (0, 0).
  maps::RawMap raw() const {
    return {rect_of(size), access_to(ConstView{values.data(), rect_of(size), size.x}), false,
            origin};
  }
};

/// Decodes the photo's depth, if it has any. Throws an Error that gives only the cause.
std::optional<EmbeddedDepth> embedded_depth(const StoredPicture& photo);

/// For the plug-in, which links only the readers of formats that can hold depth. Nothing for any
/// other format. Throws an Error that gives only the cause.
std::optional<StoredPicture> read_if_it_may_hold_depth(const Contents& contents);

/// Whether the file says that it has a map. This decodes no map, and is false for any bad file.
bool has_embedded_depth(const path& file);

}  // namespace phasor::files
