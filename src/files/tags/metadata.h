// What a file says about its picture, as blocks that any format can take over.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "files/core/file.h"

namespace phasor::files {

/// Pixels per inch.
struct Resolution {
  double x, y;
};

/// Whatever a file lacks is empty.
struct Metadata {
  Contents exif;              ///< From the byte order mark on. A TIFF file is its own Exif.
  std::vector<Contents> xmp;  ///< Packets. A JPEG may have an extended one after the main one.
  std::string iptc;           ///< The bare records.
  std::string comment;
  std::string png_text;  ///< A PNG's other text chunks, end to end.
  std::optional<Resolution> resolution;
};

}  // namespace phasor::files
