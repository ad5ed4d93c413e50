// What a JPEG's segments say, short of its pixels.
#pragma once

#include <string>
#include <vector>

#include "files/depth/formats.h"

namespace phasor::files::embedded {

struct JpegStructure {
  /// Where the multi-picture index says that a further picture is. It may lie beyond the file.
  struct Appended {
    std::uint64_t offset;
    std::uint64_t length;
  };

  Size size;
  int orientation = 1;
  std::string xmp;           ///< The main packet, or several in a row.
  std::string extended_xmp;  ///< As many of its parts as there are, in order.
  std::vector<Appended> appended;
  std::size_t scan = 0;  ///< Where the pixels start.
};

/// Reads as far as the segments make sense: whether the picture is whole is its decoder's business.
JpegStructure read_structure(Bytes file);

/// From 1 to 8. `exif` starts at its TIFF header.
int exif_orientation(Bytes exif);

/// The offset just past the end marker of the picture whose pixels start at `scan`, or the file's
/// size.
std::size_t end_of_picture(Bytes file, std::size_t scan);

}  // namespace phasor::files::embedded
