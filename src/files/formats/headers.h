// What libvips passes over in a file's header.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "files/color/color.h"
#include "files/metadata.h"

namespace phasor::files {

struct PngChunks {
  Size size;
  std::optional<Cicp> cicp;
  bool full_range = true;  ///< CICP's range flag.
  bool says_srgb = false;
  std::optional<double> gamma;  ///< From light to samples, so usually 0.45.
  std::optional<Primaries> primaries;
  std::optional<Resolution> resolution;
  std::string text;  ///< Whole chunks, end to end, but for those that hold Exif, IPTC or XMP.
};

/// Throws Error if the file is truncated, animated, or past the size limit.
PngChunks read_png_chunks(std::string_view file);

/// What a JPEG's first segment states, if that is JFIF's.
std::optional<Resolution> jfif_resolution(std::string_view bytes);

/// As Exif numbers it, by the line after a Radiance header, such as "-Y 480 +X 640".
int radiance_orientation(std::string_view file);

}  // namespace phasor::files
