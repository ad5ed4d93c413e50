// The depth map that a phone or a renderer leaves inside a picture's file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "base/message.h"
#include "engine/maps/raw_map.h"

namespace phasor::files {

/// Its message is one translated line that names the cause, but not the file.
struct DepthError : Error {
  using Error::Error;
};

/// All but `original` is upright: turned as the file says that its photo should be shown.
struct EmbeddedDepth {
  Size size;
  /// Row by row. A phone's are depths from 0 to 1, where 1 is near. An EXR's are distances, and
  /// cover its data window.
  std::vector<float> values;
  maps::Origin origin = maps::Origin::kUnknown;

  Size photo_size;             ///< Of the picture that the file shows.
  int orientation = 1;         ///< The Exif orientation that was applied; 1 but for a JPEG.
  std::optional<Point> focus;  ///< Where the camera focused, in shares of the width and height.
  /// If the picture that the file shows is blurred already, the file of the sharp one: a JPEG or a
  /// PNG. It lies as the photo is stored, so `orientation` applies, and its size may differ.
  std::vector<std::uint8_t> original;

  /// Refers to `values`, which must outlive it. Its top left is (0, 0).
  maps::RawMap raw() const {
    return {rect_of(size), access_to(ConstView{values.data(), rect_of(size), size.x}), false,
            origin};
  }
};

/// Reads an iPhone's HEIC or JPEG, a JPEG with Google's GDepth or Dynamic Depth, or an EXR's Z.
/// Returns nothing for a file without depth, whatever its format. Throws a DepthError if the file
/// cannot be read, or has a map that is damaged.
std::optional<EmbeddedDepth> read_embedded_depth(const std::filesystem::path& file);

/// Whether the file says that it has a map. This decodes nothing, and is false for any bad file.
bool has_embedded_depth(const std::filesystem::path& file);

/// Like read_embedded_depth(), for a file's contents.
std::optional<EmbeddedDepth> parse_embedded_depth(std::span<const std::uint8_t> contents);

}  // namespace phasor::files
